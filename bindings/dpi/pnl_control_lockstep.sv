// pnl_control_lockstep.sv: compares a pnl_control, or your changed copy, with the model on every
// edge. It has the same ports, all as inputs, so `bind` with `.*` attaches it.
module pnl_control_lockstep #(
  // Must match the instance
  parameter int    CLOCKS_PER_US = 8, HPD_BLIND_US = 0, VBLANK_US = 330, MOST_SWING = 3,
  parameter int    MOST_EMPHASIS = 3, EDID_EXTENSIONS = 0,
  parameter int    LATENCY = 0,  // Output latency in edges, up to 63; -1 detects it
  parameter string IGNORE = "",  // Comma-separated outputs that are not compared
  parameter string NAME = ""     // Default: the instance path
) (
  input logic         clk_i, rst_i, request_i, psr_i, self_test_i, edp_i, enhanced_i, assr_i, hpd_i,
                      aux_i, scl_i, sda_i, tx_idle_i, vdd_en_o, vled_en_o, pwm_o, led_en_o,
                      self_test_o, scl_pull_o, sda_pull_o, aux_drive_o, aux_o, link_on_o, run_o,
                      sdp_send_o, video_ok_o, dim_ok_o, edid_valid_o, edid_good_o,
  input logic [1:0]   first_rate_i, least_rate_i, rate_o, training_o, swing_o, emphasis_o,
  input logic [2:0]   lanes_i,
  input logic [3:0]   failure_o,
  input logic [7:0]   edid_byte_o,
  input logic [23:0]  pwm_period_i, pwm_high_i, pwm_least_i, pwm_most_i, pwm_start_least_i,
  input logic [31:0]  hpd_patience_i, before_training_i, training_time_i, before_video_i,
  input logic [127:0] down_i,
  input logic [191:0] up_i,
  input logic [383:0] sdp_o
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam string Module = "pnl_control";
  localparam int Width = 1007;

  function automatic string model_parameters();
    return $sformatf(
      "CLOCKS_PER_US=%0d HPD_BLIND_US=%0d VBLANK_US=%0d MOST_SWING=%0d MOST_EMPHASIS=%0d EDID_EXTENSIONS=%0d",
      CLOCKS_PER_US, HPD_BLIND_US, VBLANK_US, MOST_SWING, MOST_EMPHASIS, EDID_EXTENSIONS);
  endfunction

  function automatic logic [Width-1:0] sample();
    return {rst_i, request_i, psr_i, self_test_i, edp_i, up_i, down_i, pwm_period_i, pwm_high_i,
            pwm_least_i, pwm_most_i, pwm_start_least_i, first_rate_i, least_rate_i, lanes_i,
            enhanced_i, assr_i, hpd_patience_i, before_training_i, training_time_i, before_video_i,
            hpd_i, aux_i, scl_i, sda_i, tx_idle_i, vdd_en_o, vled_en_o, pwm_o, led_en_o, self_test_o,
            scl_pull_o, sda_pull_o, aux_drive_o, aux_o, link_on_o, run_o, rate_o, training_o, swing_o,
            emphasis_o, sdp_send_o, video_ok_o, dim_ok_o, edid_valid_o, edid_byte_o, edid_good_o,
            failure_o, sdp_o};
  endfunction

  `include "pnl_lockstep.svh"

  always @(posedge clk_i) take_edge(1);
endmodule
