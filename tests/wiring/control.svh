// pnl_control_core is u_core
`define PARAMETERS #(.CLOCKS_PER_US(14), .HPD_BLIND_US(1000), .MOST_SWING(2), .MOST_EMPHASIS(1), .EDID_EXTENSIONS(3))
`include "rate_tables.svh"
localparam int Rounds = 600, Clocks = 1, FailFormat = 11;

wire other_format = u.u_core.enhanced_o != enhanced_i || u.u_core.assr_o != assr_i;

task steer;
  if (round % 3 == 0) u.u_core.failure_o = '0;
endtask

task check;
  `WANT(u.u_core.CLOCKS_PER_US, 14) `WANT(u.u_core.EDID_EXTENSIONS, 3)
  `WANT(u.u_core.rates_i, rates(first_rate_i, least_rate_i)) `WANT(u.u_core.first_rate_i, code(first_rate_i))
  `WANT(u.u_core.spread_i, 0) `WANT(u.u_core.vrr_i, 0) `WANT(u.u_core.tps4_i, 0) `WANT(u.u_core.pll_ready_i, 1)
  `WANT(u.u_core.most_swing_i, 2) `WANT(u.u_core.most_emphasis_i, 1)
  `WANT(u.u_core.hpd_blind_i, 14000) `WANT(u.u_core.vblank_us_i, 330)
  `WANT(u.u_core.aux_backlight_i, 0) `WANT(u.u_core.brightness_i, 0) `WANT(u.u_core.light_cycles_i, 0)
  `WANT(rate_o, rate(u.u_core.rate_o)) `WANT(training_o, u.u_core.training_o[1:0])
  `WANT(failure_o, u.u_core.failure_o != 0 ? u.u_core.failure_o : edp_i && link_on_o && other_format ? FailFormat : 0)
endtask
