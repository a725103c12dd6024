// MMCM_BASE.sv: AMD Virtex-6 MMCM, with the limits of the 7-series.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module MMCM_BASE #(
  `include "pnl_xilinx7_pll_parameters.svh"
  parameter real CLKFBOUT_MULT_F = 5.0, CLKOUT0_DIVIDE_F = 1.0,
  parameter real CLKOUT6_PHASE = 0.0, CLKOUT6_DUTY_CYCLE = 0.5,
  parameter CLKOUT6_DIVIDE = 1, CLKOUT4_CASCADE = "FALSE", CLOCK_HOLD = "FALSE"
) (
  output wire        CLKFBOUT, CLKFBOUTB, CLKOUT0, CLKOUT0B, CLKOUT1, CLKOUT1B, CLKOUT2, CLKOUT2B, CLKOUT3,
  output wire        CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6, LOCKED,
  input  wire        CLKFBIN, CLKIN1,
  input  `PNL_OPEN_0 PWRDWN, RST
);
  timeunit 1ps;
  timeprecision 1ps;
  wire        reference = CLKIN1, halt = RST === 1'b1 || PWRDWN === 1'b1;
  wire [31:0] settings = '0;
  real        declared_ns = CLKIN1_PERIOD;
  `include "pnl_xilinx7_mmcm.svh"
endmodule
