// HSOSC.sv: Radiant's name for SB_HFOSC. Designs give the divider as "0b01" or as 2'b01.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module HSOSC #(
  parameter CLKHF_DIV = "0b00"
) (
  input  wire CLKHFPU, CLKHFEN,
  output wire CLKHF
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Shift = CLKHF_DIV < 4 ? CLKHF_DIV : CLKHF_DIV == "0b11" ? 3 : CLKHF_DIV == "0b10" ? 2
                       : CLKHF_DIV == "0b01" ? 1 : 0;
  wire free;

  pnl_cell_oscillator #(.MHZ(48.0 / (1 << Shift))) u_oscillator (.clk_o(free));
  assign CLKHF = free && CLKHFPU && CLKHFEN;
endmodule
