// PLL.sv: GW5A PLL of the larger parts. Not modelled: dynamic dividers and phase, duty trims, CLKFBOUT.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLL #(
  parameter DYN_IDIV_SEL = "FALSE", DYN_FBDIV_SEL = "FALSE", DYN_MDIV_SEL = "FALSE",
  parameter DYN_ODIV0_SEL = "FALSE", DYN_ODIV1_SEL = "FALSE", DYN_ODIV2_SEL = "FALSE",
  parameter DYN_ODIV3_SEL = "FALSE", DYN_ODIV4_SEL = "FALSE", DYN_ODIV5_SEL = "FALSE",
  parameter DYN_ODIV6_SEL = "FALSE", DYN_DT0_SEL = "FALSE", DYN_DT1_SEL = "FALSE", DYN_DT2_SEL = "FALSE",
  parameter DYN_DT3_SEL = "FALSE", DYN_ICP_SEL = "FALSE", DYN_LPF_SEL = "FALSE",
  `include "pnl_cell_gowin5_pll_parameters.svh"
) (
  output wire        LOCK, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKFBOUT,
  input  wire        CLKIN, CLKFB,
  input  `PNL_OPEN_0 RESET, PLLPWD, RESET_I, RESET_O,
  input  wire [5:0]  FBDSEL, IDSEL,
  input  wire [6:0]  MDSEL,
  input  wire [2:0]  MDSEL_FRAC,
  input  wire [6:0]  ODSEL0,
  input  wire [2:0]  ODSEL0_FRAC,
  input  wire [6:0]  ODSEL1, ODSEL2, ODSEL3, ODSEL4, ODSEL5, ODSEL6,
  input  wire [3:0]  DT0, DT1, DT2, DT3,
  input  wire [5:0]  ICPSEL,
  input  wire [2:0]  LPFRES,
  input  wire [1:0]  LPFCAP,
  input  wire [2:0]  PSSEL,
  input  wire        PSDIR, PSPULSE,
  input  `PNL_OPEN_1(ENCLK0),
  input  `PNL_OPEN_1(ENCLK1),
  input  `PNL_OPEN_1(ENCLK2),
  input  `PNL_OPEN_1(ENCLK3),
  input  `PNL_OPEN_1(ENCLK4),
  input  `PNL_OPEN_1(ENCLK5),
  input  `PNL_OPEN_1(ENCLK6),
  input  wire        SSCPOL, SSCON,
  input  wire [6:0]  SSCMDSEL,
  input  wire [2:0]  SSCMDSEL_FRAC
);
  timeunit 1ps;
  timeprecision 1ps;
  wire [6:0] enables = {ENCLK6 !== 1'b0, ENCLK5 !== 1'b0, ENCLK4 !== 1'b0, ENCLK3 !== 1'b0, ENCLK2 !== 1'b0,
                        ENCLK1 !== 1'b0, ENCLK0 !== 1'b0};
  `include "pnl_cell_gowin5_pll.svh"

  localparam Dynamic =
    `PNL_IS_TRUE(DYN_IDIV_SEL) || `PNL_IS_TRUE(DYN_FBDIV_SEL) || `PNL_IS_TRUE(DYN_MDIV_SEL) ||
    `PNL_IS_TRUE(DYN_ODIV0_SEL) || `PNL_IS_TRUE(DYN_ODIV1_SEL) || `PNL_IS_TRUE(DYN_ODIV2_SEL) ||
    `PNL_IS_TRUE(DYN_ODIV3_SEL) || `PNL_IS_TRUE(DYN_ODIV4_SEL) || `PNL_IS_TRUE(DYN_ODIV5_SEL) ||
    `PNL_IS_TRUE(DYN_ODIV6_SEL);

  always @(posedge has_lock) if (Dynamic) not_modelled("a dynamic divider");
endmodule
