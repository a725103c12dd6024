// pnl_edp_trainer_core is u_core
`define PARAMETERS #(.CLOCKS_PER_US(14))
`include "rate_tables.svh"
localparam int Rounds = 400, Clocks = 1;

task steer;
endtask

task check;
  `WANT(u.u_core.CLOCKS_PER_US, 14)
  `WANT(u.u_core.rates_i, rates(first_rate_i, least_rate_i)) `WANT(u.u_core.first_rate_i, code(first_rate_i))
  `WANT(u.u_core.coded_i, 32'hffffffff) `WANT(u.u_core.has_assr_i, 1) `WANT(u.u_core.ready_i, 1)
  `WANT(u.u_core.spread_i, 0) `WANT(u.u_core.vrr_i, 0) `WANT(u.u_core.tps4_i, 0)
  `WANT(u.u_core.recovery_wait_i, interval_i) `WANT(u.u_core.equalize_wait_i, interval_i)
  `WANT(u.u_core.most_swing_i, 3) `WANT(u.u_core.most_emphasis_i, 3) `WANT(u.u_core.reply_i, status_i)
  `WANT(rate_o, rate(u.u_core.rate_o)) `WANT(pattern_o, u.u_core.pattern_o[1:0])
endtask
