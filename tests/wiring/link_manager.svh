// pnl_edp_link_core is u_core
`define PARAMETERS #(.CLOCKS_PER_US(14), .HPD_BLIND_US(1000), .MOST_SWING(2), .MOST_EMPHASIS(1))
`include "rate_tables.svh"
localparam int Rounds = 400, Clocks = 1;

task steer;
endtask

task check;
  `WANT(u.u_core.CLOCKS_PER_US, 14) `WANT(u.u_core.EDID_EXTENSIONS, 0) `WANT(u.u_core.light_on_i, 0)
  `WANT(u.u_core.rates_i, rates(first_rate_i, least_rate_i)) `WANT(u.u_core.first_rate_i, code(first_rate_i))
  `WANT(u.u_core.spread_i, 0) `WANT(u.u_core.vrr_i, 0) `WANT(u.u_core.tps4_i, 0) `WANT(u.u_core.pll_ready_i, 1)
  `WANT(u.u_core.most_swing_i, 2) `WANT(u.u_core.most_emphasis_i, 1)
  `WANT(u.u_core.hpd_blind_i, 14000) `WANT(u.u_core.vblank_us_i, 330)
  `WANT(u.u_core.aux_backlight_i, 0) `WANT(u.u_core.brightness_i, 0) `WANT(u.u_core.light_cycles_i, 0)
  `WANT(rate_o, rate(u.u_core.rate_o)) `WANT(pattern_o, u.u_core.pattern_o[1:0])
endtask
