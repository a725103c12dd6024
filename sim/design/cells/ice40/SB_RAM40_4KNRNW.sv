// SB_RAM40_4KNRNW.sv: iCE40 block RAM that reads and writes on falling edges.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_RAM40_4KNRNW #(
  `include "pnl_ice40_ram_parameters.svh"
) (
  output wire [15:0] RDATA,
  input  wire        RCLKN, RE, WCLKN, WE,
  input  `PNL_OPEN_1(RCLKE),
  input  `PNL_OPEN_1(WCLKE),
  input  wire [10:0] RADDR, WADDR,
  input  wire [15:0] MASK, WDATA
);
  timeunit 1ps;
  timeprecision 1ps;
  wire read_clk = !RCLKN, write_clk = !WCLKN;
  `include "pnl_ice40_ram.svh"
endmodule
