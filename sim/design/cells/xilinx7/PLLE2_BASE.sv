// PLLE2_BASE.sv: AMD 7-series PLL.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLLE2_BASE #(
  `include "pnl_xilinx7_pll_parameters.svh"
  parameter CLKFBOUT_MULT = 5, CLKOUT0_DIVIDE = 1
) (
  output wire        CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKFBOUT, LOCKED,
  input  wire        CLKIN1, CLKFBIN,
  input  `PNL_OPEN_0 RST, PWRDWN
);
  timeunit 1ps;
  timeprecision 1ps;
  wire        reference = CLKIN1, halt = RST === 1'b1 || PWRDWN === 1'b1;
  wire [31:0] settings = '0;
  real        declared_ns = CLKIN1_PERIOD;
  localparam Mmcm = 0;
  localparam real Multiply = CLKFBOUT_MULT, Divide0 = CLKOUT0_DIVIDE;
  `include "pnl_xilinx7_pll.svh"

  task automatic plan_more;
  endtask
endmodule
