// PLLE2_ADV.sv: AMD 7-series PLL. Not modelled: reconfiguration.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLLE2_ADV #(
  `include "pnl_xilinx7_pll_parameters.svh"
  parameter CLKFBOUT_MULT = 5, CLKOUT0_DIVIDE = 1,
  parameter real CLKIN2_PERIOD = 0.0, REF_JITTER2 = 0.01,
  parameter COMPENSATION = "ZHOLD", IS_CLKINSEL_INVERTED = 1'b0,
  parameter IS_PWRDWN_INVERTED = 1'b0, IS_RST_INVERTED = 1'b0,
  // These set the limits of the vendor's model, not of the chip, so they are ignored.
  parameter real CLKIN_FREQ_MIN = 19.0, CLKIN_FREQ_MAX = 1066.0, CLKPFD_FREQ_MIN = 19.0,
  parameter real CLKPFD_FREQ_MAX = 550.0, VCOCLK_FREQ_MIN = 800.0, VCOCLK_FREQ_MAX = 2133.0
) (
  output wire        CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED,
  input  wire        CLKIN2, DCLK, DEN, DWE,
  input  `PNL_OPEN_1(CLKINSEL),
  input  wire [6:0]  DADDR,
  input  wire [15:0] DI,
  output wire [15:0] DO,
  output wire        DRDY,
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
  localparam Mmcm = 0;
  localparam real Multiply = CLKFBOUT_MULT, Divide0 = CLKOUT0_DIVIDE;
  `include "pnl_xilinx7_pll.svh"

  always @(posedge DCLK) if (DEN === 1'b1 && DWE === 1'b1) not_modelled("reconfiguration");

  task automatic plan_more;
  endtask
endmodule
