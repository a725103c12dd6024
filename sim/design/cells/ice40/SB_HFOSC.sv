// SB_HFOSC.sv: iCE40 UltraPlus oscillator, at its nominal rate and with no time to start.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_HFOSC #(
  parameter TRIM_EN = "0b0", CLKHF_DIV = "0b00"
) (
  input  wire CLKHFPU, CLKHFEN,
  input  wire TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9,
  output wire CLKHF
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam real Mhz = CLKHF_DIV == "0b11" ? 6.0 : CLKHF_DIV == "0b10" ? 12.0
                      : CLKHF_DIV == "0b01" ? 24.0 : 48.0;
  wire free;
  pnl_cell_oscillator #(.MHZ(Mhz)) u_oscillator (.clk_o(free));
  assign CLKHF = free && CLKHFPU && CLKHFEN;
endmodule
