// pnl_cell_strobe_divider.sv: divides the rising edges of two clocks taken together. The strobe
// lasts from the edge on which the output rises to the next.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_strobe_divider #(
  parameter int DIVIDE = 2
) (
  input  wire first_clk_i,
  input  wire second_clk_i,
  output reg  clk_o = 0,
  output reg  strobe_o = 0
);
  timeunit 1ps;
  timeprecision 1ps;
  int count_q = 0;

  always @(posedge first_clk_i or posedge second_clk_i) begin
    count_q  <= count_q == DIVIDE - 1 ? 0 : count_q + 1;
    strobe_o <= count_q == DIVIDE - 1;
    if (count_q == DIVIDE - 1) clk_o <= 1;
    else if (count_q == DIVIDE / 2 - 1) clk_o <= 0;
  end
endmodule
