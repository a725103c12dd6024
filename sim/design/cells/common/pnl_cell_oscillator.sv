// pnl_cell_oscillator.sv: a free clock whose edges are placed from absolute time.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_oscillator #(
  parameter real MHZ = 48.0
) (
  output reg clk_o = 0
);
  timeunit 1ps;
  timeprecision 1ps;
  /* verilator no_inline_module */
  real    edges = 0.0;
  longint wait_ps;

  always begin
    edges   = edges + 1.0;
    wait_ps = longint'(edges * 5e5 / MHZ - $realtime);
    /* verilator lint_off ZERODLY */
    #(wait_ps) clk_o = !clk_o;
    /* verilator lint_on ZERODLY */
  end
endmodule
