// MMCM_ADV.sv: AMD Virtex-6 MMCM, with the limits of the 7-series. Not modelled: reconfiguration, dynamic
// phase.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module MMCM_ADV #(
  `include "pnl_xilinx7_pll_parameters.svh"
  parameter real CLKFBOUT_MULT_F = 5.0, CLKOUT0_DIVIDE_F = 1.0,
  parameter real CLKOUT6_PHASE = 0.0, CLKOUT6_DUTY_CYCLE = 0.5,
  parameter CLKOUT6_DIVIDE = 1, CLKOUT4_CASCADE = "FALSE", CLOCK_HOLD = "FALSE",
  parameter real CLKIN2_PERIOD = 0.0, REF_JITTER2 = 0.01,
  parameter COMPENSATION = "ZHOLD", CLKFBOUT_USE_FINE_PS = "FALSE", CLKOUT0_USE_FINE_PS = "FALSE",
  parameter CLKOUT1_USE_FINE_PS = "FALSE", CLKOUT2_USE_FINE_PS = "FALSE", CLKOUT3_USE_FINE_PS = "FALSE",
  parameter CLKOUT4_USE_FINE_PS = "FALSE", CLKOUT5_USE_FINE_PS = "FALSE", CLKOUT6_USE_FINE_PS = "FALSE"
) (
  output wire        CLKFBOUT, CLKFBOUTB, CLKFBSTOPPED, CLKINSTOPPED, CLKOUT0, CLKOUT0B, CLKOUT1, CLKOUT1B,
  output wire        CLKOUT2, CLKOUT2B, CLKOUT3, CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6,
  output wire [15:0] DO,
  output wire        DRDY, LOCKED, PSDONE,
  input  wire        CLKFBIN, CLKIN1, CLKIN2,
  input  `PNL_OPEN_1(CLKINSEL),
  input  wire [6:0]  DADDR,
  input  wire        DCLK, DEN,
  input  wire [15:0] DI,
  input  wire        DWE, PSCLK, PSEN, PSINCDEC,
  input  `PNL_OPEN_0 PWRDWN, RST
);
  timeunit 1ps;
  timeprecision 1ps;
  wire        first = CLKINSEL !== 1'b0;
  wire        reference = first ? CLKIN1 : CLKIN2;
  wire        halt = RST === 1'b1 || PWRDWN === 1'b1;
  wire [31:0] settings = {31'd0, first};
  real        declared_ns;
  assign declared_ns = first ? CLKIN1_PERIOD : CLKIN2_PERIOD;
  assign {DO, DRDY} = '0;
  assign {PSDONE, CLKINSTOPPED, CLKFBSTOPPED} = '0;
  `include "pnl_xilinx7_mmcm.svh"

  always @(posedge DCLK) if (DEN === 1'b1 && DWE === 1'b1) not_modelled("reconfiguration");
endmodule
