// pnl_xilinx7_pll.svh: the body of the MMCM and PLL cells. The including module declares Mmcm,
// Multiply, Divide0, `reference`, `halt`, `settings` and `declared_ns`, and a task `plan_more`.
localparam int Outputs = 8;  // The last is the feedback.
`include "pnl_cell_pll.svh"

function automatic real eighths(input real value);
  eighths = $floor(value * 8.0 + 0.5) / 8.0;
endfunction

task automatic divide(input int n, input real by, input real duty, input real degrees);
  real   vco;
  string port, inverse;
  vco = DIVCLK_DIVIDE / eighths(Multiply);
  $sformat(port, "CLKOUT%0d", n);
  inverse = {port, "B"};
  if (!unused(port) || Mmcm && n < 4 && !unused(inverse))
    set_output(n, vco * by, duty, vco * (by * degrees - eighths(Multiply) * CLKFBOUT_PHASE) / 360.0);
endtask

task automatic plan;
  if (declared_ns > 0.0) expect_input(1000.0 / declared_ns);
  // The widest limits of any speed grade.
  limit("the input in MHz", input_mhz, Mmcm ? 10.0 : 19.0, 1066.0);
  limit("the phase detector in MHz", input_mhz / DIVCLK_DIVIDE, Mmcm ? 10.0 : 19.0, 550.0);
  limit("the VCO in MHz", input_mhz / DIVCLK_DIVIDE * eighths(Multiply), Mmcm ? 600.0 : 800.0,
        Mmcm ? 1600.0 : 2133.0);
  limit("the multiplier", Multiply, 2.0, 64.0);
  limit("DIVCLK_DIVIDE", DIVCLK_DIVIDE, 1.0, Mmcm ? 106.0 : 56.0);
  if (Divide0 != 1.0) limit("the divider of CLKOUT0", Divide0, 2.0, 128.0);
  limit("CLKOUT1_DIVIDE", CLKOUT1_DIVIDE, 1.0, 128.0);
  limit("CLKOUT2_DIVIDE", CLKOUT2_DIVIDE, 1.0, 128.0);
  limit("CLKOUT3_DIVIDE", CLKOUT3_DIVIDE, 1.0, 128.0);
  limit("CLKOUT4_DIVIDE", CLKOUT4_DIVIDE, 1.0, 128.0);
  limit("CLKOUT5_DIVIDE", CLKOUT5_DIVIDE, 1.0, 128.0);
  divide(0, eighths(Divide0), CLKOUT0_DUTY_CYCLE, CLKOUT0_PHASE);
  divide(1, CLKOUT1_DIVIDE, CLKOUT1_DUTY_CYCLE, CLKOUT1_PHASE);
  divide(2, CLKOUT2_DIVIDE, CLKOUT2_DUTY_CYCLE, CLKOUT2_PHASE);
  divide(3, CLKOUT3_DIVIDE, CLKOUT3_DUTY_CYCLE, CLKOUT3_PHASE);
  divide(4, CLKOUT4_DIVIDE, CLKOUT4_DUTY_CYCLE, CLKOUT4_PHASE);
  divide(5, CLKOUT5_DIVIDE, CLKOUT5_DUTY_CYCLE, CLKOUT5_PHASE);
  set_output(7, DIVCLK_DIVIDE, 0.5, 0.0);
  plan_more();
endtask

assign {CLKOUT5, CLKOUT4, CLKOUT3, CLKOUT2, CLKOUT1, CLKOUT0} = clocks[5:0];
assign CLKFBOUT = clocks[7];
assign LOCKED   = has_lock;
