// CLKDIV.sv: Gowin clock divider.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module CLKDIV #(
  parameter DIV_MODE = "2", GSREN = "false"
) (
  output wire        CLKOUT,
  input  wire        HCLKIN,
  input  `PNL_OPEN_1(RESETN),
  input  `PNL_OPEN_1(CALIB)
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Period = DIV_MODE == "3.5" ? 7 : 2 * DIV_MODE[3:0];

  pnl_cell_divider #(.PERIOD(Period), .HIGH((Period + 3) / 4 * 2), .SLIP_AT_START(Period == 7)) u_divider (
    .clk_i(HCLKIN), .rst_i(RESETN === 1'b0), .slip_i(CALIB === 1'b0), .clk_o(CLKOUT));
endmodule
