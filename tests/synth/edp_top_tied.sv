// edp_top_tied.sv: pnl_edp_top with the panel of panel_pkg.sv, a 24 MHz control clock and the test card.
`include "panel_pkg.sv"
`default_nettype none
module pnl_edp_top_tied (
  input  logic        clk_i, pix_clk_i, link_clk_i,
  input  logic        rst_i, request_i, psr_i, locked_i, hpd_i, aux_i,
  input  logic [23:0] pwm_high_i,
  input  logic [15:0] brightness_i,
  output logic        aux_drive_o, aux_o, vdd_en_o, vled_en_o, pwm_o, led_en_o, link_on_o,
  output logic [4:0]  rate_o,
  output logic [1:0]  swing_o, emphasis_o,
  output logic [3:0]  failure_o,
  output logic [79:0] code_o
);
  /* verilator lint_off PINMISSING */
  pnl_edp_top #(.CLOCK_HZ(24000000)) u_top (
    .panel_i(panel_pkg::Panel), .clk_i, .rst_i, .request_i, .psr_i, .self_test_i(1'b0), .pwm_high_i,
    .brightness_i, .hpd_i, .aux_i, .aux_drive_o, .aux_o, .vdd_en_o, .vled_en_o, .pwm_o, .led_en_o,
    .failure_o, .link_on_o, .rate_o, .swing_o, .emphasis_o, .most_swing_i(2'd3), .most_emphasis_i(2'd3),
    .locked_i, .pix_clk_i, .vstretch_i(16'd0), .pattern_i(4'd0), .seed_i(30'd0), .colour_i(30'd0),
    .pixel_i(30'd0), .link_clk_i, .code_o
  );
  /* verilator lint_on PINMISSING */
endmodule
`default_nettype wire
