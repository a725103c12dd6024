// PLLVR.sv: Gowin PLL. Not modelled: fine delays, external feedback.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLLVR #(
  `include "pnl_gowin_pll_parameters.svh"
) (
  output wire        CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK,
  input  wire        CLKIN, CLKFB, VREN,
  input  `PNL_OPEN_0 RESET, RESET_P,
  input  wire [5:0]  IDSEL, FBDSEL, ODSEL,
  input  wire [3:0]  PSDA, DUTYDA, FDLY
);
  timeunit 1ps;
  timeprecision 1ps;
  wire halt = RESET === 1'b1 || RESET_P === 1'b1;
  `include "pnl_gowin_pll.svh"
endmodule
