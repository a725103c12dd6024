// pnl_spartan_pll.svh: the body of PLL_BASE and PLL_ADV. The including module declares Spartan6,
// HasDcmOutputs, `reference`, `halt` and `settings`, and a function `declared_mhz`.
localparam int Outputs = 7;  // The last is CLKFBOUT.
`include "pnl_cell_pll.svh"
`include "pnl_spartan_period.svh"

localparam FedFromOutput = CLK_FEEDBACK == "CLKOUT0";
localparam real Multiply = CLKFBOUT_MULT * (FedFromOutput ? CLKOUT0_DIVIDE : 1);
localparam real Vco = DIVCLK_DIVIDE / Multiply;  // In input periods, as Lead is
localparam real Lead = Vco / 360.0 * (FedFromOutput ? CLKOUT0_DIVIDE * CLKOUT0_PHASE
                                                    : CLKFBOUT_MULT * CLKFBOUT_PHASE);

task automatic divide(input int n, input real by, input real duty, input real degrees);
  string port, to_dcm;
  $sformat(port, "CLKOUT%0d", n);
  $sformat(to_dcm, "CLKOUTDCM%0d", n);
  limit({port, "_DIVIDE"}, by, 1.0, 128.0);
  if (!unused(port) || HasDcmOutputs && !unused(to_dcm))
    set_output(n, Vco * by, duty, Vco * by * degrees / 360.0 - Lead);
endtask

// Virtex-5 has the same cells, with wider limits.
task automatic plan;
  expect_input(declared_mhz());
  limit("the input in MHz", input_mhz, 19.0, Spartan6 ? 540.0 : 710.0);
  limit("the phase detector in MHz", input_mhz / DIVCLK_DIVIDE, 19.0, Spartan6 ? 500.0 : 550.0);
  limit("the VCO in MHz", input_mhz / Vco, 400.0, Spartan6 ? 1080.0 : 1440.0);
  limit("the multiplier", Multiply, 1.0, 64.0);
  limit("DIVCLK_DIVIDE", DIVCLK_DIVIDE, 1.0, 52.0);
  divide(0, CLKOUT0_DIVIDE, CLKOUT0_DUTY_CYCLE, CLKOUT0_PHASE);
  divide(1, CLKOUT1_DIVIDE, CLKOUT1_DUTY_CYCLE, CLKOUT1_PHASE);
  divide(2, CLKOUT2_DIVIDE, CLKOUT2_DUTY_CYCLE, CLKOUT2_PHASE);
  divide(3, CLKOUT3_DIVIDE, CLKOUT3_DUTY_CYCLE, CLKOUT3_PHASE);
  divide(4, CLKOUT4_DIVIDE, CLKOUT4_DUTY_CYCLE, CLKOUT4_PHASE);
  divide(5, CLKOUT5_DIVIDE, CLKOUT5_DUTY_CYCLE, CLKOUT5_PHASE);
  set_output(6, Vco * CLKFBOUT_MULT, 0.5, Vco * CLKFBOUT_MULT * CLKFBOUT_PHASE / 360.0 - Lead);
endtask

assign {CLKFBOUT, CLKOUT5, CLKOUT4, CLKOUT3, CLKOUT2, CLKOUT1, CLKOUT0} = clocks;
assign LOCKED = has_lock;
