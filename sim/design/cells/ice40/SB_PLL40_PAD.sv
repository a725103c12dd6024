// SB_PLL40_PAD.sv: iCE40 PLL with one output.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_PLL40_PAD #(
  `include "pnl_ice40_pll_parameters.svh"
  parameter PLLOUT_SELECT = "GENCLK", ENABLE_ICEGATE = 0
) (
  input  wire        PACKAGEPIN,
  output wire        PLLOUTCORE, PLLOUTGLOBAL, LOCK, SDO,
  input  `PNL_OPEN_1(RESETB),
  input  `PNL_OPEN_0 BYPASS,
  input  wire        EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
  input  wire [7:0]  DYNAMICDELAY
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam SelectA = PLLOUT_SELECT, SelectB = "";
  wire reference = PACKAGEPIN;
  `include "pnl_ice40_pll.svh"
  assign {PLLOUTCORE, PLLOUTGLOBAL} = {2{port_a}};
endmodule
