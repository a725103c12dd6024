// pnl_cell.svh: inputs that a design may leave open.
`ifndef PNL_CELL_SVH
`define PNL_CELL_SVH
// The net type of an input that may be left open. Icarus reads an open input as z, so the models
// compare with === there; a pull would turn the port into an inout.
`ifdef PNL_CELL_LINT  // Verilator 5.006 fails on a pulled port of a top module.
`define PNL_OPEN_0 wire
`define PNL_OPEN_1 wire
`elsif VERILATOR
`define PNL_OPEN_0 tri0
`define PNL_OPEN_1 tri1
`else
`define PNL_OPEN_0 wire
`define PNL_OPEN_1 wire
`endif
`endif
