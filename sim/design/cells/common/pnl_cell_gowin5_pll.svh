// pnl_cell_gowin5_pll.svh: the body of the GW5A's PLLA and PLL. The including module declares `enables`.
localparam int Outputs = 7;
wire        reference = CLKIN;
wire        halt = RESET === 1'b1 || PLLPWD === 1'b1 || `PNL_IS_TRUE(RESET_I_EN) && RESET_I === 1'b1 ||
                   `PNL_IS_TRUE(RESET_O_EN) && RESET_O === 1'b1;
wire [31:0] settings = '0;
`include "pnl_cell_pll.svh"
`include "pnl_cell_text.svh"

localparam real VcoPeriod = IDIV_SEL / (FBDIV_SEL * (MDIV_SEL + MDIV_FRAC_SEL / 8.0));  // In input periods
localparam logic [6:0] Bypassed = {CLK6_OUT_SEL[0], CLK5_OUT_SEL[0], CLK4_OUT_SEL[0], CLK3_OUT_SEL[0],
                                   CLK2_OUT_SEL[0], CLK1_OUT_SEL[0], CLK0_OUT_SEL[0]};

// The phase counts periods of the VCO, and eighths of them.
task automatic divide(input int n, input real by, input int coarse, input int fine, input int source);
  string port;
  $sformat(port, "CLKOUT%0d", n);
  limit("an output's divider", by, 1.0, 128.0);
  if (source != 0 && !Bypassed[n]) not_modelled("a divider that the VCO does not feed");
  if (!unused(port)) set_output(n, VcoPeriod * by, 0.5, VcoPeriod * (coarse + fine / 8.0));
endtask

task automatic plan;
  expect_input(number(FCLKIN, 10.0));
  limit("the phase detector in MHz", input_mhz / IDIV_SEL, 10.0, 400.0);
  if (CLKFB_SEL == "EXTERNAL" || CLKFB_SEL == "external") not_modelled("external feedback");
  else limit("the VCO in MHz", input_mhz / VcoPeriod, 650.0, 2000.0);
  if (`PNL_IS_TRUE(SSC_EN)) not_modelled("spread spectrum");
  if (`PNL_IS_TRUE(CLKOUT0_EN))
    divide(0, ODIV0_SEL + ODIV0_FRAC_SEL / 8.0, CLKOUT0_PE_COARSE, CLKOUT0_PE_FINE, CLK0_IN_SEL);
  if (`PNL_IS_TRUE(CLKOUT1_EN)) divide(1, ODIV1_SEL, CLKOUT1_PE_COARSE, CLKOUT1_PE_FINE, CLK1_IN_SEL);
  if (`PNL_IS_TRUE(CLKOUT2_EN)) divide(2, ODIV2_SEL, CLKOUT2_PE_COARSE, CLKOUT2_PE_FINE, CLK2_IN_SEL);
  if (`PNL_IS_TRUE(CLKOUT3_EN)) divide(3, ODIV3_SEL, CLKOUT3_PE_COARSE, CLKOUT3_PE_FINE, CLK3_IN_SEL);
  if (`PNL_IS_TRUE(CLKOUT4_EN)) divide(4, ODIV4_SEL, CLKOUT4_PE_COARSE, CLKOUT4_PE_FINE, CLK4_IN_SEL);
  if (`PNL_IS_TRUE(CLKOUT5_EN)) divide(5, ODIV5_SEL, CLKOUT5_PE_COARSE, CLKOUT5_PE_FINE, CLK5_IN_SEL);
  if (`PNL_IS_TRUE(CLKOUT6_EN)) divide(6, ODIV6_SEL, CLKOUT6_PE_COARSE, CLKOUT6_PE_FINE, CLK6_IN_SEL);
endtask

assign {CLKOUT6, CLKOUT5, CLKOUT4, CLKOUT3, CLKOUT2, CLKOUT1, CLKOUT0} =
  enables & (Bypassed & {7{CLKIN}} | ~Bypassed & clocks);
assign CLKFBOUT = 1'b0;
assign LOCK     = has_lock;
