// control_bench.sv: pnl_control_core behind the ports that the shim expects. Settings and inputs
// are packed as in control_twins.c, and pins as in pin_list.h.
`default_nettype none
module pnl_control_bench #(
  parameter bit EVAL_PER_EDGE = 1'b1
) (
  input  logic        load_i,
  input  logic [31:0] settings_i[64],
  input  logic        clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [31:0] input_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [63:0] pixel_pins_o[4],
  output logic [63:0] link_pins_o[4]
);
  `include "settings.svh"
  /* verilator lint_off UNUSEDSIGNAL */
  `include "control_pins.svh"
  /* verilator lint_on UNUSEDSIGNAL */

  logic [383:0] sdp;

  pnl_control_core u_control (
    .clk_i, .rst_i(input_i[0]), .request_i(input_i[1]), .psr_i(input_i[2]),
    .self_test_i(input_i[3]), .hpd_i(input_i[4]), .aux_i(input_i[5]), .scl_i(input_i[6]),
    .sda_i(input_i[7]), .tx_idle_i(input_i[8]), .pll_ready_i(input_i[9]),
    .edp_i(s[0][0]), .up_i({s[6], s[5], s[4], s[3], s[2], s[1]}), .down_i({s[10], s[9], s[8], s[7]}),
    .pwm_period_i(s[11][23:0]), .pwm_high_i(s[12][23:0]), .pwm_least_i(s[13][23:0]),
    .pwm_most_i(s[14][23:0]), .pwm_start_least_i(s[15][23:0]),
    .first_rate_i(s[16][4:0]), .rates_i(s[17]), .lanes_i(s[18][2:0]),
    .enhanced_i(s[19][0]), .assr_i(s[20][0]), .hpd_patience_i(s[21]), .before_training_i(s[22]),
    .training_time_i(s[23]), .before_video_i(s[24]), .hpd_blind_i(s[25]),
    .spread_i(s[26][0]), .vrr_i(s[27][0]), .tps4_i(s[28][0]), .most_swing_i(s[29][1:0]), .most_emphasis_i(s[30][1:0]),
    .vblank_us_i(s[31][15:0]), .aux_backlight_i(s[32][0]), .brightness_i(s[33][15:0]), .light_cycles_i(s[34][23:0]),
    .sdp_o(sdp), .*
  );

  assign pixel_pins_o[0] = pixel_word0;
  assign pixel_pins_o[1] = '0;
  assign pixel_pins_o[2] = sdp[63:0];
  assign pixel_pins_o[3] = sdp[127:64];
  for (genvar n = 0; n < 4; n++) begin : g_sdp
    assign link_pins_o[n] = sdp[128+64*n+:64];
  end
endmodule
`default_nettype wire
