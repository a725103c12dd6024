// lvds_top.sv: a whole source for an LVDS or parallel panel: power, backlight, EDID and video.
// clk_i and pix_clk_i need no relation. The video clocks may stop while vdd_en_o is low.
`default_nettype none
module pnl_lvds_top #(
  parameter int CLOCK_HZ = 8000000  // Of clk_i: 1 to 56 MHz
) (
  input  logic [1023:0] panel_i,        // A constant, from `panelsim export --as package`

  input  logic          clk_i,          // The control clock, which runs always
  input  logic          rst_i,          // Synchronous
  input  logic          request_i,      // Panel on
  input  logic          self_test_i,
  input  logic [23:0]   pwm_high_i,     // Brightness, in clocks; kept within the panel's limits
  output logic [23:0]   pwm_period_o,   // The PWM period in clocks; a constant
  input  logic          locked_i,       // Asynchronous: the video clocks are steady
  input  logic          scl_i,          // Asynchronous, like the next
  input  logic          sda_i,
  output logic          scl_pull_o,
  output logic          sda_pull_o,
  output logic          vdd_en_o,
  output logic          vled_en_o,
  output logic          pwm_o,
  output logic          led_en_o,
  output logic          self_test_o,
  output logic          video_ok_o,     // See pnl_control_core, down to failure_o
  output logic          dim_ok_o,
  output logic          edid_valid_o,
  output logic          edid_good_o,
  output logic [7:0]    edid_byte_o,
  output logic [10:0]   edid_index_o,
  output logic [3:0]    failure_o,

  input  logic          pix_clk_i,
  output logic          pix_rst_o,      // The link is off. Falls on pix_clk_i; rises at any time.
  input  logic [3:0]    pattern_i,      // The picture and the pixel port: see pnl_video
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
  output logic [34:0]   words_o,        // For SERDES cells: see pnl_lvds_mapper
  output logic [34:0]   words_b_o,
  output logic [6:0]    clock_word_o,   // The clock lane's word; 0 while the link is off
  output logic          word_toggle_o,

  input  logic          bit_clk_i,      // For the portable serializer: see pnl_lvds_tx; else 0
  output logic          lvds_clk_o,
  output logic          lvds_clkb_o,
  output logic [4:0]    lvds_d_o,
  output logic [4:0]    lvds_db_o
);
  `include "panel_word.svh"

  localparam logic [6:0] ClockWord = 7'b1100011;

  logic link_on_o;
  logic started_q;  // The first word has come

  // The control block's outputs for eDP.
  /* verilator lint_off UNUSEDSIGNAL */
  logic         run_o;
  logic         aux_drive_o;
  logic         aux_o;
  logic         enhanced_o;
  logic         assr_o;
  logic         spread_o;
  logic         vrr_o;
  logic         sdp_send_o;
  logic [4:0]   rate_o;
  logic [2:0]   training_o;
  logic [1:0]   swing_o, emphasis_o;
  logic [383:0] sdp_o;
  /* verilator lint_on UNUSEDSIGNAL */

  assign pwm_period_o = pwm_period_i;

  pnl_control_core #(.CLOCKS_PER_US((CLOCK_HZ + 999999) / 1000000)) u_control (
    .clk_i,
    .rst_i,
    .request_i,
    .psr_i(1'b0),
    .self_test_i,
    .edp_i(1'b0),
    .up_i,
    .down_i,
    .pwm_period_i,
    .pwm_high_i,
    .pwm_least_i,
    .pwm_most_i,
    .pwm_start_least_i,
    .rates_i(32'd0),
    .first_rate_i(5'd0),
    .lanes_i(3'd1),
    .enhanced_i(1'b0),
    .assr_i(1'b0),
    .spread_i(1'b0),
    .vrr_i(1'b0),
    .tps4_i(1'b0),
    .aux_backlight_i(1'b0),
    .most_swing_i(2'd0),
    .most_emphasis_i(2'd0),
    .hpd_blind_i(32'd0),
    .hpd_patience_i(32'd0),
    .before_training_i(32'd0),
    .training_time_i(32'd0),
    .before_video_i(32'd0),
    .vblank_us_i(16'd0),
    .brightness_i(16'd0),
    .light_cycles_i(24'd0),
    .hpd_i(1'b0),
    .aux_i(1'b0),
    .scl_i,
    .sda_i,
    .tx_idle_i(1'b1),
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

  // Long enough for the blocks that pix_rst_o resets, such as a gearbox, to drain.
  pnl_reset_bridge #(.STAGES(32)) u_pix_rst (
    .clk_i(pix_clk_i),
    .rst_i(!link_on_o || !locked_i),
    .rst_o(pix_rst_o)
  );

  pnl_lvds_tx u_tx (
    .pix_clk_i,
    .bit_clk_i,
    .rst_i(pix_rst_o),
    .run_i(1'b1),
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
    .mapping_i(panel.mapping),
    .mirror_i(panel.mirror),
    .dual_i(panel.dual),
    .request_o,
    .x_o,
    .y_o,
    .pixel_i,
    .running_o,
    .de_o,
    .hs_o,
    .vs_o,
    .rgb_o,
    .words_o,
    .words_b_o,
    .word_toggle_o,
    .lvds_clk_o,
    .lvds_clkb_o,
    .lvds_d_o,
    .lvds_db_o
  );

  always_ff @(posedge pix_clk_i) started_q <= !pix_rst_o && (started_q || word_toggle_o);
  assign clock_word_o = started_q || word_toggle_o ? ClockWord : '0;
endmodule
`default_nettype wire
