// OSCH.sv: MachXO2 oscillator, at its nominal rate.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSCH #(
  parameter NOM_FREQ = "2.08"
) (
  input  `PNL_OPEN_0 STDBY,
  output wire        OSC, SEDSTDBY
);
  timeunit 1ps;
  timeprecision 1ps;
  function automatic int hundredths(input [63:0] text);
    int   scale;
    logic fraction;
    hundredths = 0;
    scale      = 100;
    fraction   = 0;
    for (int i = 7; i >= 0; i--)
      if (text[8*i+:8] == ".") fraction = 1;
      else if (text[8*i+:8] >= "0" && scale > 1) begin
        hundredths = hundredths * 10 + text[8*i+:4];
        if (fraction) scale = scale / 10;
      end
    hundredths = hundredths * scale;
  endfunction

  // The rates are 266 MHz divided by 2 to 32, by an even number to 64, or by a multiple of 4 to 128.
  localparam int Stated = hundredths(NOM_FREQ) > 0 ? hundredths(NOM_FREQ) : 1;
  localparam int Divide = (26600 + Stated / 2) / Stated;
  localparam int Error = Stated * Divide - 26600;
  localparam Legal = Divide >= 2 && Divide <= 128 && Divide % (Divide > 64 ? 4 : Divide > 32 ? 2 : 1) == 0 &&
                     Error * Error <= Divide * Divide;
  wire free;

  initial
    if (!Legal)
      $display("panelsim: cell-setting: %m: NOM_FREQ is %0s, which the oscillator lacks; %s", NOM_FREQ,
               "its highest rates are 133.00, 88.67, 66.50, 53.20, 44.33, 38.00, 33.25, 29.56 and 26.60");

  pnl_cell_oscillator #(.MHZ(Legal ? Stated / 100.0 : 2.08)) u_oscillator (.clk_o(free));
  assign SEDSTDBY = STDBY === 1'b1;
  assign OSC      = free && !SEDSTDBY;
endmodule
