// LSOSC.sv: Radiant's name for SB_LFOSC.
module LSOSC (
  input  wire CLKLFPU, CLKLFEN,
  output wire CLKLF
);
  timeunit 1ps;
  timeprecision 1ps;
  wire free;

  pnl_cell_oscillator #(.MHZ(0.01)) u_oscillator (.clk_o(free));
  assign CLKLF = free && CLKLFPU && CLKLFEN;
endmodule
