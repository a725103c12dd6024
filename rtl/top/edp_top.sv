// edp_top.sv: a whole eDP source, up to the transceiver: power, backlight, EDID, training, self
// refresh and video. The three clocks need no relation. pix_clk_i and link_clk_i may stop while
// link_on_o is low.
`default_nettype none
module pnl_edp_top #(
  parameter int CLOCK_HZ = 8000000  // Of clk_i: an even number of MHz, from 8 to 56
) (
  input  logic [1023:0] panel_i,          // A constant, from `panelsim export --as package`

  input  logic          clk_i,            // The control clock, which runs always
  input  logic          rst_i,            // Synchronous
  input  logic          request_i,        // Panel on. After a failure it must fall first.
  input  logic          psr_i,
  input  logic          self_test_i,
  input  logic [23:0]   pwm_high_i,       // Brightness, in clocks; kept within the panel's limits
  output logic [23:0]   pwm_period_o,     // The PWM period in clocks; a constant
  input  logic [15:0]   brightness_i,     // For a panel that takes it over AUX
  input  logic          hpd_i,            // Asynchronous, like the next
  input  logic          aux_i,
  output logic          aux_drive_o,
  output logic          aux_o,
  output logic          vdd_en_o,
  output logic          vled_en_o,
  output logic          pwm_o,
  output logic          led_en_o,
  output logic          self_test_o,
  output logic          video_ok_o,       // See pnl_control_core, down to failure_o
  output logic          dim_ok_o,
  output logic          vrr_o,
  output logic          edid_valid_o,
  output logic          edid_good_o,
  output logic [7:0]    edid_byte_o,
  output logic [10:0]   edid_index_o,
  output logic [3:0]    failure_o,

  output logic          link_on_o,        // To the transceiver, on clk_i. Low: electrical idle.
  output logic [4:0]    rate_o,           // In 0.27 Gb/s
  output logic          spread_o,
  output logic [1:0]    swing_o,
  output logic [1:0]    emphasis_o,
  input  logic [1:0]    most_swing_i,     // Its highest level, like the next; constants
  input  logic [1:0]    most_emphasis_i,
  input  logic          locked_i,         // Asynchronous: both clocks below are steady, for rate_o

  input  logic          pix_clk_i,
  output logic          pix_rst_o,        // The link is off. Falls on pix_clk_i; rises at any time.
  input  logic [15:0]   vstretch_i,       // See pnl_edp_tx_core; 0 unless vrr_o is high
  input  logic [3:0]    pattern_i,        // The picture and the pixel port: see pnl_video
  input  logic [29:0]   seed_i,
  input  logic [29:0]   colour_i,
  output logic          request_o,
  output logic [15:0]   x_o,
  output logic [15:0]   y_o,
  input  logic [29:0]   pixel_i,
  output logic          running_o,
  output logic          de_o,
  output logic          hs_o,
  output logic          vs_o,
  output logic [29:0]   rgb_o,
  output logic          overflow_o,

  input  logic          link_clk_i,       // Half the symbol rate
  output logic          underflow_o,
  output logic [79:0]   code_o,           // See pnl_edp_tx_core, also for the next three
  output logic [63:0]   bytes_o,
  output logic [7:0]    k_o,
  output logic [31:0]   roles_o
);
  `include "panel_word.svh"
  `include "rates.svh"

  // Outputs of the control block. Each NAME_seen has crossed to one of the transmitter's clocks.
  logic         run_o, run_seen;
  logic         enhanced_o, assr_o;
  logic         sdp_send_o, sdp_send_seen;
  logic         psr_seen;
  logic [2:0]   training_o, training_seen;
  logic [383:0] sdp_o, sdp_without_psr, sdp_seen;
  logic         idle;
  logic         pix_cleared;
  logic         link_rst;
  /* verilator lint_off UNUSEDSIGNAL */
  logic         scl_pull_o, sda_pull_o;
  /* verilator lint_on UNUSEDSIGNAL */

  assign pwm_period_o = pwm_period_i;

  pnl_control_core #(.CLOCKS_PER_US(CLOCK_HZ / 1000000)) u_control (
    .clk_i,
    .rst_i,
    .request_i,
    .psr_i,
    .self_test_i,
    .edp_i(1'b1),
    .up_i,
    .down_i,
    .pwm_period_i,
    .pwm_high_i,
    .pwm_least_i,
    .pwm_most_i,
    .pwm_start_least_i,
    .rates_i(panel.rates),
    .first_rate_i(panel.first_rate),
    .lanes_i(panel.lanes),
    .enhanced_i(panel.enhanced),
    .assr_i(panel.assr),
    .spread_i(panel.spread),
    .vrr_i(panel.vrr),
    .tps4_i(panel.tps4),
    .aux_backlight_i(panel.aux_backlight),
    .most_swing_i,
    .most_emphasis_i,
    .hpd_blind_i(clocks(panel.hpd_blind)),
    .hpd_patience_i(clocks(panel.hpd_patience)),
    .before_training_i(clocks(panel.before_training)),
    .training_time_i(clocks(panel.training_time)),
    .before_video_i(clocks(panel.before_video)),
    .vblank_us_i(panel.vblank_us),
    .brightness_i,
    .light_cycles_i(panel.light_cycles),
    .hpd_i,
    .aux_i,
    .scl_i(1'b1),
    .sda_i(1'b1),
    .tx_idle_i(idle || link_rst),
    .pll_ready_i(locked_i),
    .vdd_en_o,
    .vled_en_o,
    .pwm_o,
    .led_en_o,
    .self_test_o,
    .scl_pull_o,
    .sda_pull_o,
    .aux_drive_o,
    .aux_o,
    .link_on_o,
    .run_o,
    .rate_o,
    .training_o,
    .swing_o,
    .emphasis_o,
    .enhanced_o,
    .assr_o,
    .spread_o,
    .vrr_o,
    .sdp_send_o,
    .sdp_o,
    .video_ok_o,
    .dim_ok_o,
    .edid_valid_o,
    .edid_byte_o,
    .edid_index_o,
    .edid_good_o,
    .failure_o
  );

  // Whichever clock starts first, each side has four clocks in reset before the other leaves it.
  pnl_reset_bridge u_pix_cleared (
    .clk_i(pix_clk_i),
    .rst_i(!link_on_o || !locked_i),
    .rst_o(pix_cleared)
  );

  pnl_reset_bridge u_link_rst (
    .clk_i(link_clk_i),
    .rst_i(pix_cleared),
    .rst_o(link_rst)
  );

  pnl_reset_bridge u_pix_rst (
    .clk_i(pix_clk_i),
    .rst_i(link_rst),
    .rst_o(pix_rst_o)
  );

  // The packet has two forms, so one bit crosses in its place.
  pnl_edp_vsc u_vsc_off (
    .lanes_i(panel.lanes),
    .active_i(1'b0),
    .sdp_o(sdp_without_psr)
  );

  pnl_edp_vsc u_vsc (
    .lanes_i(panel.lanes),
    .active_i(psr_seen),
    .sdp_o(sdp_seen)
  );

  pnl_sync u_to_pix (
    .clk_i(pix_clk_i),
    .levels_i(run_o),
    .levels_o(run_seen)
  );

  pnl_sync #(.WIDTH(5)) u_to_link (
    .clk_i(link_clk_i),
    .levels_i({sdp_o != sdp_without_psr, sdp_send_o, training_o}),
    .levels_o({psr_seen, sdp_send_seen, training_seen})
  );

  // The rate, the framing and the seed change only while the link is off, so they need no
  // synchronizer. Each rate has its own {tu_valid, mvid}; `so_far` is a chain of multiplexers that
  // picks those of the rate in use.
  logic [22:0] tu_valid;
  logic [23:0] mvid;
  /* verilator lint_off UNUSEDSIGNAL */
  logic [31:0] rates;
  /* verilator lint_on UNUSEDSIGNAL */

  assign rates = panel.rates;
  for (genvar code = 0; code < 32; code++) begin : g_rate
    logic [46:0] so_far;
    if (code == 0) begin : g_none
      assign so_far = '0;
    end else if (KnownRates[code]) begin : g_known
      logic [22:0] steady, spread;
      logic [23:0] ratio;
      assign steady = 23'(panel.tu_valid / 28'(code));
      assign spread = 23'(panel.spread_tu_valid / 28'(code));
      assign ratio  = (panel.twice_mvid + 24'(code)) / 24'(2 * code);
      assign so_far = !rates[code] || rate_o != 5'(code) ? g_rate[code-1].so_far
                    : {spread_o ? spread : steady, ratio};
    end else begin : g_unknown
      assign so_far = g_rate[code-1].so_far;
    end
  end
  assign {tu_valid, mvid} = g_rate[31].so_far;

  pnl_edp_tx_core u_tx (
    .pix_clk_i,
    .pix_rst_i(pix_rst_o),
    .run_i(run_seen),
    .msa_first_i(1'b1),
    .vstretch_i,
    .hactive_i(panel.hactive),
    .hfront_i(panel.hfront),
    .hsync_i(panel.hsync),
    .hback_i(panel.hback),
    .vactive_i(panel.vactive),
    .vfront_i(panel.vfront),
    .vsync_i(panel.vsync),
    .vback_i(panel.vback),
    .vs_phase_i(panel.vs_phase),
    .de_low_i(panel.de_low),
    .hs_low_i(panel.hs_low),
    .vs_low_i(panel.vs_low),
    .pattern_i,
    .seed_i,
    .colour_i,
    .request_o,
    .x_o,
    .y_o,
    .pixel_i,
    .running_o,
    .de_o,
    .hs_o,
    .vs_o,
    .rgb_o,
    .overflow_o,
    .link_clk_i,
    .link_rst_i(link_rst),
    .lanes_i(panel.lanes),
    .bpc_i(panel.bpc),
    .tu_size_i(panel.tu_size),
    .tu_valid_i(tu_valid),
    .enhanced_i(panel.fixed_framing ? panel.enhanced : enhanced_o),
    .assr_i(panel.fixed_seed ? panel.assr : assr_o),
    .measure_mvid_i(panel.measure_mvid),
    .mvid_i(mvid),
    .training_i(training_seen),
    .sdp_send_i(sdp_send_seen),
    .sdp_i(sdp_seen),
    .idle_o(idle),
    .underflow_o,
    .code_o,
    .bytes_o,
    .k_o,
    .roles_o
  );
endmodule
`default_nettype wire
