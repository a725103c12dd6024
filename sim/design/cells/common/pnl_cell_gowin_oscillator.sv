// pnl_cell_gowin_oscillator.sv: Gowin's oscillator at its nominal rate, and its divider. It stops high.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_gowin_oscillator #(
  parameter real MHZ = 250.0,
  parameter int  FREQ_DIV = 100
) (
  input  wire enable_i,
  output wire clk_o
);
  timeunit 1ps;
  timeprecision 1ps;
  wire free;

  initial
    if (FREQ_DIV < 2 || FREQ_DIV > 128 || FREQ_DIV % 2 != 0)
      $display("panelsim: cell-setting: %m: FREQ_DIV is %0d, not an even number from 2 to 128", FREQ_DIV);

  pnl_cell_oscillator #(.MHZ(MHZ / (FREQ_DIV < 2 ? 2 : FREQ_DIV))) u_oscillator (.clk_o(free));
  assign clk_o = free || !enable_i;
endmodule
