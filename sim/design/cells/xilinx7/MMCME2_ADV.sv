// MMCME2_ADV.sv: AMD 7-series MMCM. Not modelled: reconfiguration, dynamic phase, spread spectrum.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module MMCME2_ADV #(
  `include "pnl_xilinx7_pll_parameters.svh"
  parameter real CLKFBOUT_MULT_F = 5.0, CLKOUT0_DIVIDE_F = 1.0,
  parameter real CLKOUT6_PHASE = 0.0, CLKOUT6_DUTY_CYCLE = 0.5,
  parameter CLKOUT6_DIVIDE = 1, CLKOUT4_CASCADE = "FALSE",
  parameter real CLKIN2_PERIOD = 0.0, REF_JITTER2 = 0.01,
  parameter COMPENSATION = "ZHOLD", IS_CLKINSEL_INVERTED = 1'b0,
  parameter IS_PWRDWN_INVERTED = 1'b0, IS_RST_INVERTED = 1'b0,
  parameter IS_PSEN_INVERTED = 1'b0, IS_PSINCDEC_INVERTED = 1'b0,
  parameter SS_EN = "FALSE", SS_MODE = "CENTER_HIGH", SS_MOD_PERIOD = 10000,
  parameter CLKFBOUT_USE_FINE_PS = "FALSE", CLKOUT0_USE_FINE_PS = "FALSE",
  parameter CLKOUT1_USE_FINE_PS = "FALSE", CLKOUT2_USE_FINE_PS = "FALSE",
  parameter CLKOUT3_USE_FINE_PS = "FALSE", CLKOUT4_USE_FINE_PS = "FALSE",
  parameter CLKOUT5_USE_FINE_PS = "FALSE", CLKOUT6_USE_FINE_PS = "FALSE",
  // These set the limits of the vendor's model, not of the chip, so they are ignored.
  parameter real CLKIN_FREQ_MIN = 10.0, CLKIN_FREQ_MAX = 1066.0, CLKPFD_FREQ_MIN = 10.0,
  parameter real CLKPFD_FREQ_MAX = 550.0, VCOCLK_FREQ_MIN = 600.0, VCOCLK_FREQ_MAX = 1600.0
) (
  output wire        CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED,
  output wire        CLKOUT6, CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, CLKFBOUTB,
  input  wire        CLKIN2, DCLK, DEN, DWE,
  input  `PNL_OPEN_1(CLKINSEL),
  input  wire [6:0]  DADDR,
  input  wire [15:0] DI,
  output wire [15:0] DO,
  output wire        DRDY,
  input  wire        PSCLK, PSEN, PSINCDEC,
  output wire        PSDONE, CLKINSTOPPED, CLKFBSTOPPED,
  input  wire        CLKIN1, CLKFBIN,
  input  `PNL_OPEN_0 RST, PWRDWN
);
  timeunit 1ps;
  timeprecision 1ps;
  wire        first = (CLKINSEL !== 1'b0) ^ IS_CLKINSEL_INVERTED[0];
  wire        reference = first ? CLKIN1 : CLKIN2;
  wire        halt = (RST === 1'b1) ^ IS_RST_INVERTED[0] || (PWRDWN === 1'b1) ^ IS_PWRDWN_INVERTED[0];
  wire [31:0] settings = {31'd0, first};
  real        declared_ns;
  assign declared_ns = first ? CLKIN1_PERIOD : CLKIN2_PERIOD;
  assign {DO, DRDY} = '0;
  assign {PSDONE, CLKINSTOPPED, CLKFBSTOPPED} = '0;
  `include "pnl_xilinx7_mmcm.svh"

  always @(posedge DCLK) if (DEN === 1'b1 && DWE === 1'b1) not_modelled("reconfiguration");
endmodule
