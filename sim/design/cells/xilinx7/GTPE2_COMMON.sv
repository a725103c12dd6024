// GTPE2_COMMON.sv: the two PLLs of an Artix-7 transceiver quad. Not modelled: reconfiguration.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module GTPE2_COMMON #(
  parameter PLL0_FBDIV = 4, PLL0_FBDIV_45 = 5, PLL0_REFCLK_DIV = 1,
  parameter PLL1_FBDIV = 4, PLL1_FBDIV_45 = 5, PLL1_REFCLK_DIV = 1
) (
  input  `PNL_OPEN_0 DRPCLK, DRPEN, DRPWE, GTEASTREFCLK0, GTEASTREFCLK1, GTGREFCLK0, GTGREFCLK1,
  input  `PNL_OPEN_0 GTREFCLK0, GTREFCLK1, GTWESTREFCLK0, GTWESTREFCLK1, PLL0LOCKEN, PLL0PD, PLL0RESET,
  input  `PNL_OPEN_0 PLL1LOCKEN, PLL1PD, PLL1RESET,
  input  `PNL_OPEN_0 [2:0] PLL0REFCLKSEL, PLL1REFCLKSEL,
  output wire DRPRDY, PLL0LOCK, PLL0OUTCLK, PLL0OUTREFCLK, PLL1LOCK, PLL1OUTCLK, PLL1OUTREFCLK,
  // The other inputs are ignored, and the other outputs are 0.
  input  wire BGBYPASSB, BGMONITORENB, BGPDB, BGRCALOVRDENB, PLL0LOCKDETCLK, PLL1LOCKDETCLK, RCALENB,
  input  wire [4:0] BGRCALOVRD, PLLRSVD2,
  input  wire [7:0] DRPADDR, PMARSVD,
  input  wire [15:0] DRPDI, PLLRSVD1,
  output wire PLL0FBCLKLOST, PLL0REFCLKLOST, PLL1FBCLKLOST, PLL1REFCLKLOST, REFCLKOUTMONITOR0,
  output wire REFCLKOUTMONITOR1,
  output wire [7:0] DMONITOROUT,
  output wire [15:0] DRPDO, PMARSVDOUT
);
  timeunit 1ps;
  timeprecision 1ps;
  wire [6:1] pins = {GTWESTREFCLK1, GTWESTREFCLK0, GTEASTREFCLK1, GTEASTREFCLK0, GTREFCLK1, GTREFCLK0};
  wire [1:0] locked;
  logic      ready_q = 0;

  pnl_cell_gtp_pll #(.FBDIV(PLL0_FBDIV), .FBDIV_45(PLL0_FBDIV_45), .REFCLK_DIV(PLL0_REFCLK_DIV)) u_pll0 (
    .references_i({GTGREFCLK0, pins}), .select_i(PLL0REFCLKSEL), .halt_i(PLL0PD === 1'b1 || PLL0RESET === 1'b1),
    .reference_o(PLL0OUTREFCLK), .clk_o(PLL0OUTCLK), .locked_o(locked[0]));
  pnl_cell_gtp_pll #(.FBDIV(PLL1_FBDIV), .FBDIV_45(PLL1_FBDIV_45), .REFCLK_DIV(PLL1_REFCLK_DIV)) u_pll1 (
    .references_i({GTGREFCLK1, pins}), .select_i(PLL1REFCLKSEL), .halt_i(PLL1PD === 1'b1 || PLL1RESET === 1'b1),
    .reference_o(PLL1OUTREFCLK), .clk_o(PLL1OUTCLK), .locked_o(locked[1]));

  always @(posedge DRPCLK) begin
    ready_q <= DRPEN === 1'b1;
    if (DRPEN === 1'b1 && DRPWE === 1'b1) $display("panelsim: cell-setting: %m: reconfiguration is not modelled");
  end

  assign PLL0LOCK = locked[0] && PLL0LOCKEN === 1'b1;
  assign PLL1LOCK = locked[1] && PLL1LOCKEN === 1'b1;
  assign DRPRDY   = ready_q;
  assign {PLL0FBCLKLOST, PLL0REFCLKLOST, PLL1FBCLKLOST, PLL1REFCLKLOST, REFCLKOUTMONITOR0,
          REFCLKOUTMONITOR1, DRPDO, PMARSVDOUT, DMONITOROUT} = '0;
endmodule
