// SB_RAM40_4K.sv: iCE40 block RAM.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_RAM40_4K #(
  `include "pnl_ice40_ram_parameters.svh"
) (
  output wire [15:0] RDATA,
  input  wire        RCLK, RE, WCLK, WE,
  input  `PNL_OPEN_1(RCLKE),
  input  `PNL_OPEN_1(WCLKE),
  input  wire [10:0] RADDR, WADDR,
  input  wire [15:0] MASK, WDATA
);
  timeunit 1ps;
  timeprecision 1ps;
  wire read_clk = RCLK, write_clk = WCLK;
  `include "pnl_ice40_ram.svh"
endmodule
