// PLL_B.sv: Radiant's name for the iCE40 PLL, whose numbers are strings.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLL_B #(
  parameter FEEDBACK_PATH = "SIMPLE", DIVR = "0", DIVF = "0", DIVQ = "1", FILTER_RANGE = "0",
  parameter SHIFTREG_DIV_MODE = "0", FDA_FEEDBACK = "0", FDA_RELATIVE = "0", TEST_MODE = "0",
  parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
  parameter PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK",
  parameter ENABLE_ICEGATE_PORTA = "0", ENABLE_ICEGATE_PORTB = "0",
  parameter EXTERNAL_DIVIDE_FACTOR = "NONE", FREQUENCY_PIN_REFERENCECLK = "NONE"
) (
  input  wire        REFERENCECLK, FEEDBACK,
  input  wire        DYNAMICDELAY7, DYNAMICDELAY6, DYNAMICDELAY5, DYNAMICDELAY4, DYNAMICDELAY3,
  input  wire        DYNAMICDELAY2, DYNAMICDELAY1, DYNAMICDELAY0,
  input  `PNL_OPEN_0 BYPASS,
  input  `PNL_OPEN_1(RESET_N),
  input  wire        SCLK, SDI, LATCH,
  output wire        INTFBOUT, OUTCORE, OUTGLOBAL, OUTCOREB, OUTGLOBALB, SDO, LOCK
);
  timeunit 1ps;
  timeprecision 1ps;
  function automatic int decimal(input [63:0] text);
    decimal = 0;
    for (int i = 7; i >= 0; i--)
      if (text[8*i+:8] >= "0" && text[8*i+:8] <= "9") decimal = decimal * 10 + text[8*i+:4];
  endfunction

  // An integer has 32 bits, and the vendor's strings have three digits at most.
  localparam int Divr = $bits(DIVR) == 32 ? DIVR : decimal(DIVR);
  localparam int Divf = $bits(DIVF) == 32 ? DIVF : decimal(DIVF);
  localparam int Divq = $bits(DIVQ) == 32 ? DIVQ : decimal(DIVQ);
  localparam int External = EXTERNAL_DIVIDE_FACTOR == "NONE" ? 1 : decimal(EXTERNAL_DIVIDE_FACTOR);

  SB_PLL40_2F_CORE #(
    .FEEDBACK_PATH(FEEDBACK_PATH), .DIVR(Divr), .DIVF(Divf), .DIVQ(Divq), .EXTERNAL_DIVIDE_FACTOR(External),
    .SHIFTREG_DIV_MODE(decimal(SHIFTREG_DIV_MODE)), .FDA_RELATIVE(decimal(FDA_RELATIVE)),
    .PLLOUT_SELECT_PORTA(PLLOUT_SELECT_PORTA), .PLLOUT_SELECT_PORTB(PLLOUT_SELECT_PORTB)
  ) u_pll (
    .REFERENCECLK(REFERENCECLK), .RESETB(RESET_N !== 1'b0), .BYPASS(BYPASS === 1'b1), .EXTFEEDBACK(FEEDBACK),
    .LATCHINPUTVALUE(LATCH), .SDI(SDI), .SCLK(SCLK), .DYNAMICDELAY(8'd0), .SDO(SDO), .LOCK(LOCK),
    .PLLOUTCOREA(OUTCORE), .PLLOUTGLOBALA(OUTGLOBAL), .PLLOUTCOREB(OUTCOREB), .PLLOUTGLOBALB(OUTGLOBALB));
  assign INTFBOUT = 1'b0;
endmodule
