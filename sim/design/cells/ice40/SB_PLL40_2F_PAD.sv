// SB_PLL40_2F_PAD.sv: iCE40 PLL with two outputs.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_PLL40_2F_PAD #(
  `include "pnl_ice40_pll_parameters.svh"
  parameter PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK",
  parameter ENABLE_ICEGATE_PORTA = 0, ENABLE_ICEGATE_PORTB = 0
) (
  input  wire        PACKAGEPIN,
  output wire        PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB, LOCK, SDO,
  input  `PNL_OPEN_1(RESETB),
  input  `PNL_OPEN_0 BYPASS,
  input  wire        EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
  input  wire [7:0]  DYNAMICDELAY
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam SelectA = PLLOUT_SELECT_PORTA, SelectB = PLLOUT_SELECT_PORTB;
  wire reference = PACKAGEPIN;
  `include "pnl_ice40_pll.svh"
  assign {PLLOUTCOREA, PLLOUTGLOBALA} = {2{port_a}};
  assign {PLLOUTCOREB, PLLOUTGLOBALB} = {2{port_b}};
endmodule
