// PLL.sv: Gowin's older PLL. Not modelled: fine delays, external feedback.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLL #(
  `include "../gowin/pnl_gowin_pll_parameters.svh"
) (
  output wire        CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK,
  input  wire        CLKIN, CLKFB,
  input  wire [5:0]  FBDSEL, IDSEL, ODSEL,
  input  wire [3:0]  DUTYDA, PSDA, FDLY,
  input  `PNL_OPEN_0 RESET, RESET_P, RESET_I, RESET_S
);
  timeunit 1ps;
  timeprecision 1ps;
  wire halt = RESET === 1'b1 || RESET_P === 1'b1 || RESET_I === 1'b1 || RESET_S === 1'b1;
  `include "../gowin/pnl_gowin_pll.svh"
endmodule
