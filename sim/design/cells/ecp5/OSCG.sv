// OSCG.sv: ECP5 oscillator, at its nominal rate.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSCG #(
  parameter DIV = 128
) (
  output wire OSC
);
  timeunit 1ps;
  timeprecision 1ps;
  initial if (DIV < 2 || DIV > 128) $display("panelsim: cell-setting: %m: DIV is %0d, not 2 to 128", DIV);

  pnl_cell_oscillator #(.MHZ(310.0 / (DIV < 2 ? 2 : DIV))) u_oscillator (.clk_o(OSC));
endmodule
