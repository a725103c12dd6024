// pnl_xilinx7_mmcm.svh: what an MMCM has beyond a PLL.
localparam Mmcm = 1;
localparam real Multiply = CLKFBOUT_MULT_F, Divide0 = CLKOUT0_DIVIDE_F;
`include "pnl_xilinx7_pll.svh"

task automatic plan_more;
  limit("CLKOUT6_DIVIDE", CLKOUT6_DIVIDE, 1.0, 128.0);
  divide(6, CLKOUT6_DIVIDE, CLKOUT6_DUTY_CYCLE, CLKOUT6_PHASE);
  if (CLKOUT4_CASCADE == "TRUE" || CLKOUT4_CASCADE == 1)
    divide(4, CLKOUT4_DIVIDE * CLKOUT6_DIVIDE, CLKOUT4_DUTY_CYCLE, CLKOUT4_PHASE);
endtask

assign CLKOUT6 = clocks[6];
assign {CLKOUT3B, CLKOUT2B, CLKOUT1B, CLKOUT0B} = ~clocks[3:0];
assign CLKFBOUTB = !clocks[7];
