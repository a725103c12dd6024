// SB_LFOSC.sv: iCE40 UltraPlus 10 kHz oscillator, with no time to start.
module SB_LFOSC (
  input  wire CLKLFPU, CLKLFEN,
  output wire CLKLF
);
  timeunit 1ps;
  timeprecision 1ps;
  wire free;

  pnl_cell_oscillator #(.MHZ(0.01)) u_oscillator (.clk_o(free));
  assign CLKLF = free && CLKLFPU && CLKLFEN;
endmodule
