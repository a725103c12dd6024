// control_bench.sv: pnl_control behind the ports that the shim knows, with pix_clk_i as its clock.
// Settings, inputs and pins are packed as in control_twins.c.
`default_nettype none
module pnl_control_bench (
  input  logic        load_i,
  input  logic [31:0] settings_i[64],
  input  logic        pix_clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic        link_clk_i,
  input  logic [31:0] input_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [63:0] pixel_pins_o[4],
  output logic [63:0] link_pins_o[4]
);
  `include "settings.svh"

  logic [35:0]  pins;
  logic [383:0] sdp;

  pnl_control u_control (
    `PNL_MUTANT_PORT
    .clk_i(pix_clk_i), .rst_i(input_i[0]), .request_i(input_i[1]), .psr_i(input_i[2]),
    .self_test_i(input_i[3]), .hpd_i(input_i[4]), .aux_i(input_i[5]), .scl_i(input_i[6]),
    .sda_i(input_i[7]), .tx_idle_i(input_i[8]),
    .edp_i(s[0][0]), .up_i({s[6], s[5], s[4], s[3], s[2], s[1]}), .down_i({s[10], s[9], s[8], s[7]}),
    .pwm_period_i(s[11][23:0]), .pwm_high_i(s[12][23:0]), .pwm_least_i(s[13][23:0]),
    .pwm_most_i(s[14][23:0]), .pwm_start_least_i(s[15][23:0]),
    .first_rate_i(s[16][1:0]), .least_rate_i(s[17][1:0]), .lanes_i(s[18][2:0]),
    .enhanced_i(s[19][0]), .assr_i(s[20][0]), .hpd_patience_i(s[21]), .before_training_i(s[22]),
    .training_time_i(s[23]), .before_video_i(s[24]),
    .vdd_en_o(pins[0]), .vled_en_o(pins[1]), .pwm_o(pins[2]), .led_en_o(pins[3]),
    .self_test_o(pins[4]), .scl_pull_o(pins[5]), .sda_pull_o(pins[6]), .aux_drive_o(pins[7]),
    .aux_o(pins[8]), .link_on_o(pins[9]), .run_o(pins[10]), .sdp_send_o(pins[11]),
    .video_ok_o(pins[12]), .dim_ok_o(pins[13]), .edid_valid_o(pins[14]), .edid_good_o(pins[15]),
    .rate_o(pins[17:16]), .training_o(pins[19:18]), .swing_o(pins[21:20]), .emphasis_o(pins[23:22]),
    .edid_byte_o(pins[31:24]), .failure_o(pins[35:32]), .sdp_o(sdp)
  );

  assign pixel_pins_o[0] = 64'(pins);
  assign pixel_pins_o[1] = '0;
  assign pixel_pins_o[2] = sdp[63:0];
  assign pixel_pins_o[3] = sdp[127:64];
  for (genvar n = 0; n < 4; n++) begin : g_sdp
    assign link_pins_o[n] = sdp[128+64*n+:64];
  end
endmodule
`default_nettype wire
