// BUFIO2_2CLK.sv: Spartan-6 I/O clock from a pair of pins, with a divider that counts both.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFIO2_2CLK #(
  parameter DIVIDE = 2
) (
  output wire DIVCLK, IOCLK, SERDESSTROBE,
  input  wire I, IB
);
  timeunit 1ps;
  timeprecision 1ps;
  initial
    if (DIVIDE < 2 || DIVIDE > 8) $display("panelsim: cell-setting: %m: DIVIDE is %0d, not 2 to 8", DIVIDE);

  pnl_cell_strobe_divider #(.DIVIDE(DIVIDE)) u_divider (
    .first_clk_i(I), .second_clk_i(IB), .clk_o(DIVCLK), .strobe_o(SERDESSTROBE));
  assign IOCLK = I;
endmodule
