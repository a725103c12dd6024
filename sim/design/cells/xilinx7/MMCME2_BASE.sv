// MMCME2_BASE.sv: AMD 7-series MMCM.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module MMCME2_BASE #(
  `include "pnl_xilinx7_pll_parameters.svh"
  parameter real CLKFBOUT_MULT_F = 5.0, CLKOUT0_DIVIDE_F = 1.0,
  parameter real CLKOUT6_PHASE = 0.0, CLKOUT6_DUTY_CYCLE = 0.5,
  parameter CLKOUT6_DIVIDE = 1, CLKOUT4_CASCADE = "FALSE"
) (
  output wire        CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED,
  output wire        CLKOUT6, CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, CLKFBOUTB,
  input  wire        CLKIN1, CLKFBIN,
  input  `PNL_OPEN_0 RST, PWRDWN
);
  timeunit 1ps;
  timeprecision 1ps;
  wire        reference = CLKIN1, halt = RST === 1'b1 || PWRDWN === 1'b1;
  wire [31:0] settings = '0;
  real        declared_ns = CLKIN1_PERIOD;
  `include "pnl_xilinx7_mmcm.svh"
endmodule
