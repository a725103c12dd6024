// pnl_cell.svh: inputs that a design may leave open, and switches.
//
// Icarus reads an open input as z, so the models compare with ===. Verilator reads it as 0, unless
// it starts at random or is pulled. Its release 5.006 refuses an unsized number, as in .OCE(1), on
// a pulled input; where no instance leaves PORT open, PNL_TIED_PORT takes the pull away.
`ifndef PNL_CELL_SVH
`define PNL_CELL_SVH
`ifdef PNL_RANDOM_START
`define PNL_OPEN_0 tri0
`else
`define PNL_OPEN_0 wire
`endif
`ifdef PNL_CELL_LINT  // It also fails on a pulled port of a top module.
`define PNL_OPEN_1(port) wire port
`elsif VERILATOR
`define PNL_OPEN_1(port) `ifdef PNL_TIED_``port wire `else tri1 `endif port
`else
`define PNL_OPEN_1(port) wire port
`endif

// A switch that is a string in Verilog and a boolean in VHDL.
`define PNL_IS_TRUE(value) (value == "TRUE" || value == "true" || value == 1)

// PNL_OPEN_1 for a vector.
`ifdef PNL_CELL_LINT
`define PNL_OPEN_ONES(port, bits) wire [bits-1:0] port
`elsif VERILATOR
`define PNL_OPEN_ONES(port, bits) `ifdef PNL_TIED_``port wire `else tri1 `endif [bits-1:0] port
`else
`define PNL_OPEN_ONES(port, bits) wire [bits-1:0] port
`endif
`endif
