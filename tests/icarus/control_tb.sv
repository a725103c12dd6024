// control_tb.sv: pnl_control with default parameters lights an aux_panel, and prints its outputs as
// they settle. With WHOLE, it drives pnl_edp_tx, and the wrappers of its parts run beside it.
`default_nettype none
module control_tb #(
  parameter bit WHOLE = 1'b0
);
  logic         vdd, led, drive, level, line, link_on, run, sdp_send, idle;
  logic [1:0]   rate, training;
  logic [3:0]   failure;
  logic [383:0] sdp;

  `include "slow_link.svh"

  /* verilator lint_off PINMISSING */
  pnl_control u_control (
    .clk_i(clk), .rst_i(rst), .request_i(request), .psr_i(1'b0), .self_test_i(1'b0), .edp_i(1'b1),
    .up_i({6{32'd9}}), .down_i({4{32'd9}}), .pwm_period_i(24'd20), .pwm_high_i(24'd10), .pwm_least_i(24'd1),
    .pwm_most_i(24'd20), .pwm_start_least_i(24'd1), .first_rate_i(2'd2), .least_rate_i(2'd0), .lanes_i(3'd2),
    .enhanced_i(1'b1), .assr_i(1'b1), .hpd_patience_i(32'd8000), .before_training_i(32'd0),
    .training_time_i(32'd0), .before_video_i(32'd0), .hpd_i(vdd), .aux_i(line),
    .scl_i(1'b1), .sda_i(1'b1), .tx_idle_i(idle), .vdd_en_o(vdd), .led_en_o(led), .aux_drive_o(drive), .aux_o(level),
    .link_on_o(link_on), .run_o(run), .rate_o(rate), .training_o(training), .sdp_send_o(sdp_send), .sdp_o(sdp),
    .failure_o(failure)
  );

  aux_panel u_panel (.clk_i(clk), .drive_i(drive), .level_i(level), .line_o(line));

  if (WHOLE) begin : g_whole
    logic vs;
    always @(posedge vs) frames++;

    pnl_edp_tx u_tx (
      .pix_clk_i(pix_clk), .pix_rst_i(!link_on), .run_i(run), .hactive_i(16'd15), .hfront_i(16'd4), .hsync_i(16'd4),
      .hback_i(16'd9), .vactive_i(16'd3), .vfront_i(16'd1), .vsync_i(16'd1), .vback_i(16'd1), .vs_phase_i(16'd0),
      .de_low_i(1'b0), .hs_low_i(1'b0), .vs_low_i(1'b0), .pattern_i(4'd0), .seed_i(30'd0), .colour_i(30'd0),
      .pixel_i(30'd0), .vs_o(vs), .link_clk_i(link_clk), .link_rst_i(!link_on), .lanes_i(3'd2), .bpc_i(4'd8),
      .tu_size_i(7'd64), .tu_valid_i(23'd1553445), .enhanced_i(1'b1), .assr_i(1'b1), .measure_mvid_i(1'b0),
      .mvid_i(24'd8091), .training_i(training), .sdp_send_i(sdp_send), .sdp_i(sdp), .idle_o(idle)
    );

    pnl_edp_link_manager u_manager (
      .clk_i(clk), .rst_i(rst), .enable_i(u_control.u_core.link_en), .psr_i(1'b0),
      .hpd_i(u_control.u_core.u_link.hpd_i), .aux_i(u_control.u_core.u_link.aux_i), .tx_idle_i(idle),
      .first_rate_i(2'd2), .least_rate_i(2'd0), .lanes_i(3'd2), .enhanced_i(1'b1), .assr_i(1'b1),
      .hpd_patience_i(32'd8000), .before_training_i(32'd0), .training_time_i(32'd0), .before_video_i(32'd0),
      .edid_count_i(8'd0)
    );

    pnl_edp_trainer u_trainer (
      .clk_i(clk), .rst_i(rst), .start_i(u_manager.u_core.u_trainer.start_i), .abort_i(1'b0), .first_rate_i(2'd1),
      .least_rate_i(2'd0), .lanes_i(3'd2), .enhanced_i(1'b1), .assr_i(1'b1), .tps3_i(1'b0), .interval_i(3'd0),
      .least_time_i(32'd0), .aux_done_i(u_manager.u_core.aux_done), .aux_result_i(u_manager.u_core.aux_result),
      .status_i(u_manager.u_core.reply[47:0])
    );

    initial @(posedge led) $display("beside it: video %b, trained link %b", u_manager.video_ok_o, u_trainer.link_on_o);
  end else begin : g_alone
    assign idle = 1'b1;
  end
  /* verilator lint_on PINMISSING */

  initial begin : host
    for (int i = 0; i < 80000 && (led !== 1'b1 || (WHOLE && frames < 2)); i++) @(negedge clk);
    $display("led %b rate %0d failure %0d frames %0d", led, rate, failure, frames);
    request = 1'b0;
    for (int i = 0; i < 12000 && vdd !== 1'b0; i++) @(negedge clk);
    $display("vdd %b", vdd);
    $finish;
  end
endmodule
`default_nettype wire
