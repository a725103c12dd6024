// ODDR.sv: AMD DDR output.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDR #(
  parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", INIT = 1'b0, SRTYPE = "SYNC",
  parameter IS_C_INVERTED = 1'b0, IS_D1_INVERTED = 1'b0, IS_D2_INVERTED = 1'b0,
  parameter MSGON = "TRUE", XON = "TRUE"
) (
  output reg         Q = INIT[0],
  input  wire        C,
  input  `PNL_OPEN_1(CE),
  input  wire        D1, D2,
  input  `PNL_OPEN_0 R, S
);
  timeunit 1ps;
  timeprecision 1ps;
  wire  clk = C ^ IS_C_INVERTED[0], first = D1 ^ IS_D1_INVERTED[0], second = D2 ^ IS_D2_INVERTED[0];
  wire  clear = R === 1'b1, set = S === 1'b1;
  wire  clear_now = SRTYPE == "ASYNC" && clear, set_now = SRTYPE == "ASYNC" && set && !clear;
  logic second_q = INIT[0], clk_q = 0;

  always @(posedge clk or negedge clk or posedge clear_now or posedge set_now) begin
    if (clear || set) {Q, second_q} <= {2{!clear}};
    else if (clk && !clk_q) {Q, second_q} <= CE !== 1'b0 ? {first, second} : {Q, Q};
    else if (!clk && clk_q && CE !== 1'b0)
      Q <= DDR_CLK_EDGE == "SAME_EDGE" ? second_q : second;
    clk_q <= clk;
  end
endmodule
