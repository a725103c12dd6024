// PLL_ADV.sv: Spartan-6 PLL with two inputs. Not modelled: reconfiguration, PMCD mode.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off REALCVT */
module PLL_ADV #(
  `include "pnl_spartan_pll_parameters.svh"
  parameter CLKIN1_PERIOD = 0.0, CLKIN2_PERIOD = 0.0, SIM_DEVICE = "VIRTEX5", EN_REL = "FALSE",
  parameter PLL_PMCD_MODE = "FALSE", RST_DEASSERT_CLK = "CLKIN1", CLKFBOUT_DESKEW_ADJUST = "NONE",
  parameter CLKOUT0_DESKEW_ADJUST = "NONE", CLKOUT1_DESKEW_ADJUST = "NONE",
  parameter CLKOUT2_DESKEW_ADJUST = "NONE", CLKOUT3_DESKEW_ADJUST = "NONE",
  parameter CLKOUT4_DESKEW_ADJUST = "NONE", CLKOUT5_DESKEW_ADJUST = "NONE"
) (
  output wire        CLKFBDCM, CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5,
  output wire        CLKOUTDCM0, CLKOUTDCM1, CLKOUTDCM2, CLKOUTDCM3, CLKOUTDCM4, CLKOUTDCM5,
  output wire [15:0] DO,
  output wire        DRDY, LOCKED,
  input  wire        CLKFBIN, CLKIN1, CLKIN2,
  input  `PNL_OPEN_1(CLKINSEL),
  input  wire [4:0]  DADDR,
  input  `PNL_OPEN_0 DCLK, DEN,
  input  wire [15:0] DI,
  input  `PNL_OPEN_0 DWE, REL, RST
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Spartan6 = SIM_DEVICE == "SPARTAN6", HasDcmOutputs = 1;
  wire        first = CLKINSEL !== 1'b0;
  wire        reference = first ? CLKIN1 : CLKIN2, halt = RST === 1'b1;
  wire [31:0] settings = {31'd0, first};
  `include "pnl_spartan_pll.svh"

  function automatic real declared_mhz();
    declared_mhz = first ? mhz_of(CLKIN1_PERIOD, CLKIN1_PERIOD, $bits(CLKIN1_PERIOD))
                         : mhz_of(CLKIN2_PERIOD, CLKIN2_PERIOD, $bits(CLKIN2_PERIOD));
  endfunction

  initial if (`PNL_IS_TRUE(PLL_PMCD_MODE)) #1 not_modelled("PLL_PMCD_MODE");
  always @(posedge DCLK) if (DEN === 1'b1) not_modelled("reconfiguration");

  assign {CLKFBDCM, CLKOUTDCM5, CLKOUTDCM4, CLKOUTDCM3, CLKOUTDCM2, CLKOUTDCM1, CLKOUTDCM0} = clocks;
  assign {DO, DRDY} = '0;
endmodule
