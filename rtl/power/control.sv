// control.sv: pnl_control_core for RBR, HBR and HBR2, and a transmitter whose framing and seed are
// fixed. If the panel lacks that framing or seed, failure_o says so while the link is on.
`default_nettype none
module pnl_control #(
  parameter int CLOCKS_PER_US = 8,  // Even, 8 to 56
  parameter int HPD_BLIND_US = 0,   // For this long after power-on, HPD is ignored
  parameter int VBLANK_US = 330,    // The mode's vertical blanking less one line, for self refresh
  parameter int MOST_SWING = 3,     // The highest levels that the transceiver has
  parameter int MOST_EMPHASIS = 3,
  parameter int EDID_EXTENSIONS = 0 // The most blocks after the first that are read, 0 to 15
) (
  input  logic         clk_i,
  input  logic         rst_i,              // Synchronous
  input  logic         request_i,          // Panel on. After a failure it must fall first.
  input  logic         psr_i,
  input  logic         self_test_i,
  input  logic         edp_i,              // Else LVDS or parallel, with DDC
  input  logic [191:0] up_i,               // See pnl_sequencer
  input  logic [127:0] down_i,
  input  logic [23:0]  pwm_period_i,
  input  logic [23:0]  pwm_high_i,
  input  logic [23:0]  pwm_least_i,
  input  logic [23:0]  pwm_most_i,
  input  logic [23:0]  pwm_start_least_i,  // Holds until the sequencer allows dimming
  input  logic [1:0]   first_rate_i,       // 0 RBR, 1 HBR, 2 HBR2, like the next
  input  logic [1:0]   least_rate_i,
  input  logic [2:0]   lanes_i,
  input  logic         enhanced_i,
  input  logic         assr_i,
  input  logic [31:0]  hpd_patience_i,
  input  logic [31:0]  before_training_i,
  input  logic [31:0]  training_time_i,
  input  logic [31:0]  before_video_i,
  input  logic         hpd_i,              // Asynchronous, like the next four
  input  logic         aux_i,
  input  logic         scl_i,
  input  logic         sda_i,
  input  logic         tx_idle_i,

  output logic         vdd_en_o,
  output logic         vled_en_o,
  output logic         pwm_o,
  output logic         led_en_o,
  output logic         self_test_o,
  output logic         scl_pull_o,
  output logic         sda_pull_o,
  output logic         aux_drive_o,
  output logic         aux_o,
  output logic         link_on_o,          // Low: reset the transmitter; its clocks may stop
  output logic         run_o,
  output logic [1:0]   rate_o,
  output logic [1:0]   training_o,
  output logic [1:0]   swing_o,
  output logic [1:0]   emphasis_o,
  output logic         sdp_send_o,
  output logic [383:0] sdp_o,
  output logic         video_ok_o,
  output logic         dim_ok_o,
  output logic         edid_valid_o,       // Each EDID byte, as it is read
  output logic [7:0]   edid_byte_o,
  output logic         edid_good_o,
  output logic [3:0]   failure_o           // See failures.svh; holds until request_i falls
);
  `include "failures.svh"
  `include "three_rates.svh"

  logic [4:0]  code;
  logic [3:0]  failure;
  logic        enhanced, assr;
  logic        lacks;  // The panel lacks the framing or the seed
  logic        unused_tps4, unused_spread, unused_vrr;
  logic [10:0] unused_index;

  assign rate_o    = rate_of(code);
  assign lacks     = edp_i && link_on_o && {enhanced, assr} != {enhanced_i, assr_i};
  assign failure_o = failure == FailNone && lacks ? FailFormat : failure;

  pnl_control_core #(
    .CLOCKS_PER_US(CLOCKS_PER_US),
    .EDID_EXTENSIONS(EDID_EXTENSIONS)
  ) u_core (
    .clk_i,
    .rst_i,
    .request_i,
    .psr_i,
    .self_test_i,
    .edp_i,
    .up_i,
    .down_i,
    .pwm_period_i,
    .pwm_high_i,
    .pwm_least_i,
    .pwm_most_i,
    .pwm_start_least_i,
    .rates_i(rates_of(first_rate_i, least_rate_i)),
    .first_rate_i(code_of(first_rate_i)),
    .lanes_i,
    .enhanced_i,
    .assr_i,
    .spread_i(1'b0),
    .vrr_i(1'b0),
    .tps4_i(1'b0),
    .aux_backlight_i(1'b0),
    .most_swing_i(2'(MOST_SWING)),
    .most_emphasis_i(2'(MOST_EMPHASIS)),
    .hpd_blind_i(32'(HPD_BLIND_US * CLOCKS_PER_US)),
    .hpd_patience_i,
    .before_training_i,
    .training_time_i,
    .before_video_i,
    .vblank_us_i(16'(VBLANK_US)),
    .brightness_i(16'd0),
    .light_cycles_i(24'd0),
    .hpd_i,
    .aux_i,
    .scl_i,
    .sda_i,
    .tx_idle_i,
    .pll_ready_i(1'b1),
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
    .rate_o(code),
    .training_o({unused_tps4, training_o}),
    .swing_o,
    .emphasis_o,
    .enhanced_o(enhanced),
    .assr_o(assr),
    .spread_o(unused_spread),
    .vrr_o(unused_vrr),
    .sdp_send_o,
    .sdp_o,
    .video_ok_o,
    .dim_ok_o,
    .edid_valid_o,
    .edid_byte_o,
    .edid_index_o(unused_index),
    .edid_good_o,
    .failure_o(failure)
  );
endmodule
`default_nettype wire
