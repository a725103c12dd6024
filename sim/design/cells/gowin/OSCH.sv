// OSCH.sv: Gowin oscillator of the GW1N-1.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSCH #(
  parameter FREQ_DIV = 96
) (
  output wire OSCOUT
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gowin_oscillator #(.MHZ(240.0), .FREQ_DIV(FREQ_DIV)) u_oscillator (
    .enable_i(1'b1), .clk_o(OSCOUT));
endmodule
