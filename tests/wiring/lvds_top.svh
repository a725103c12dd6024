// pnl_control_core is u_control
// pnl_lvds_tx is u_tx
`include "either_top.svh"
localparam int Rounds = 200, Clocks = 5;

logic toggled = 1'b0;
always @(posedge clk) toggled <= up_for > 32 && (toggled || word_toggle_o);

// The link mostly stays up for long enough to leave its reset.
task steer;
  if (round % 10 != 0) {u.u_control.link_on_o, locked_i} = '1;
endtask

task check;
  check_either_top();
  `WANT(pix_rst_o, up_for < 32) `WANT(u.u_tx.rst_i, pix_rst_o) `WANT(u.u_tx.run_i, 1)
  `WANT(clock_word_o, toggled || word_toggle_o ? 7'b1100011 : 7'd0)
  `WANT(u.u_tx.mapping_i, panel.mapping) `WANT(u.u_tx.mirror_i, panel.mirror) `WANT(u.u_tx.dual_i, panel.dual)
  `WANT(u.u_control.edp_i, 0) `WANT(u.u_control.psr_i, 0) `WANT(u.u_control.hpd_i, 0) `WANT(u.u_control.aux_i, 0)
  `WANT(u.u_control.tx_idle_i, 1) `WANT(u.u_control.lanes_i, 1) `WANT(u.u_control.rates_i, 0)
  `WANT(u.u_control.first_rate_i, 0) `WANT(u.u_control.enhanced_i, 0) `WANT(u.u_control.assr_i, 0)
  `WANT(u.u_control.spread_i, 0) `WANT(u.u_control.vrr_i, 0) `WANT(u.u_control.tps4_i, 0)
  `WANT(u.u_control.aux_backlight_i, 0) `WANT(u.u_control.most_swing_i, 0) `WANT(u.u_control.most_emphasis_i, 0)
  `WANT(u.u_control.hpd_blind_i, 0) `WANT(u.u_control.hpd_patience_i, 0) `WANT(u.u_control.before_training_i, 0)
  `WANT(u.u_control.training_time_i, 0) `WANT(u.u_control.before_video_i, 0) `WANT(u.u_control.vblank_us_i, 0)
  `WANT(u.u_control.brightness_i, 0) `WANT(u.u_control.light_cycles_i, 0)
endtask
