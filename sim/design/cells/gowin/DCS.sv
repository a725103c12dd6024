// DCS.sv: Gowin clock multiplexer.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DCS #(
  parameter DCS_MODE = "RISING"
) (
  output wire        CLKOUT,
  input  wire        CLK0, CLK1, CLK2, CLK3,
  input  wire [3:0]  CLKSEL,
  input  `PNL_OPEN_0 SELFORCE
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gowin_clock_select #(.MODE(DCS_MODE)) u_select (
    .clk_i({CLK3, CLK2, CLK1, CLK0}), .select_i(CLKSEL), .force_i(SELFORCE === 1'b1),
    .clk_o(CLKOUT));
endmodule
