// BUFIO2.sv: Spartan-6 I/O clock from a pin, with a divider.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFIO2 #(
  parameter DIVIDE = 1, DIVIDE_BYPASS = "TRUE", I_INVERT = "FALSE", USE_DOUBLER = "FALSE"
) (
  output wire DIVCLK, IOCLK, SERDESSTROBE,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Doubles = `PNL_IS_TRUE(USE_DOUBLER);
  wire  divided;
  logic late_q = 0;  // Half a period more, for a duty of 50 % at an odd ratio

  initial
    if (DIVIDE < (Doubles ? 2 : 1) || DIVIDE > 8)
      $display("panelsim: cell-setting: %m: DIVIDE is %0d, not %0d to 8", DIVIDE, Doubles ? 2 : 1);

  pnl_cell_strobe_divider #(.DIVIDE(DIVIDE)) u_divider (
    .first_clk_i(IOCLK), .second_clk_i(Doubles && !IOCLK), .clk_o(divided), .strobe_o(SERDESSTROBE));
  always @(negedge IOCLK) late_q <= divided && DIVIDE % 2 == 1 && !Doubles;

  assign IOCLK  = I ^ `PNL_IS_TRUE(I_INVERT);
  assign DIVCLK = `PNL_IS_TRUE(DIVIDE_BYPASS) || DIVIDE == 1 ? IOCLK : divided || late_q;
endmodule
