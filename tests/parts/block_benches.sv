// block_benches.sv: blocks alone, with one word for each port, in the order of the tests. An edge of
// skip_i moves a block's long counters on, in place of a wait; or it is the block's second clock.
`default_nettype none
/* verilator lint_off UNDRIVEN */
module pnl_video_bench (
  `include "block_ports.svh"
);
  pnl_video u (
    .clk_i, .hactive_i(in_i[0][15:0]), .hfront_i(in_i[1][15:0]), .hsync_i(in_i[2][15:0]), .hback_i(in_i[3][15:0]),
    .hs_low_i(in_i[4][0]), .vactive_i(in_i[5][15:0]), .vfront_i(in_i[6][15:0]), .vsync_i(in_i[7][15:0]),
    .vback_i(in_i[8][15:0]), .vs_low_i(in_i[9][0]), .vs_phase_i(in_i[10][15:0]), .de_low_i(in_i[11][0]),
    .rst_i(in_i[12][0]), .run_i(in_i[13][0]), .pattern_i(in_i[14][3:0]), .bpc_i(in_i[15][3:0]),
    .seed_i(in_i[16][29:0]), .colour_i(in_i[17][29:0]), .pixel_i(in_i[18][29:0]),
    .request_o(out_o[0][0]), .x_o(out_o[1][15:0]), .y_o(out_o[2][15:0]), .de_o(out_o[3][0]), .hs_o(out_o[4][0]),
    .vs_o(out_o[5][0]), .rgb_o(out_o[6][29:0]), .running_o(out_o[7][0]), .active_o(out_o[8][0]),
    .line_start_o(out_o[9][0]), .last_line_o(out_o[10][0])
  );

  always @(posedge skip_i) begin
    u.u_timing.x_count_q        <= u.u_timing.x_count_q + skips_i[0][15:0];
    u.u_timing.y_count_q        <= u.u_timing.y_count_q + skips_i[1][15:0];
    u.u_pattern.u_bar.error_q   <= u.u_pattern.u_bar.error_q + skips_i[2][16:0];
    u.u_pattern.u_shade.error_q <= u.u_pattern.u_shade.error_q + skips_i[3][16:0];
    u.u_pattern.u_band.error_q  <= u.u_pattern.u_band.error_q + skips_i[4][16:0];
  end
endmodule

module pnl_attributes_bench (
  `include "block_ports.svh"
);
  pnl_edp_attributes u (
    .clk_i, .hactive_i(in_i[0][15:0]), .hfront_i(in_i[1][15:0]), .hsync_i(in_i[2][15:0]), .hback_i(in_i[3][15:0]),
    .hs_low_i(in_i[4][0]), .vactive_i(in_i[5][15:0]), .vfront_i(in_i[6][15:0]), .vsync_i(in_i[7][15:0]),
    .vback_i(in_i[8][15:0]), .vs_low_i(in_i[9][0]), .load_i(in_i[10][0]), .lanes_i(in_i[11][2:0]),
    .bpc_i(in_i[12][3:0]), .synchronous_i(in_i[13][0]),
    .msa_o({out_o[0], out_o[1], out_o[2], out_o[3], out_o[4], out_o[5]}), .groups_o(out_o[6][15:0]),
    .line_bytes_o(out_o[7][17:0])
  );
endmodule

module pnl_fifo_bench (
  `include "block_ports.svh"
);
  pnl_fifo u (
    .write_clk_i(skip_i), .read_clk_i(clk_i), .write_rst_i(in_i[0][0]), .read_rst_i(in_i[0][0]), .write_i(in_i[1][0]),
    .read_i(in_i[2][0]), .data_i({in_i[6][29:0], in_i[5][29:0], in_i[4][29:0], in_i[3][29:0]}),
    .data_o({out_o[3][29:0], out_o[2][29:0], out_o[1][29:0], out_o[0][29:0]}), .overflow_o(out_o[4][0]),
    .underflow_o(out_o[5][0])
  );
endmodule

module pnl_mvid_bench (
  `include "block_ports.svh"
);
  pnl_edp_mvid u (
    .pix_clk_i(skip_i), .link_clk_i(clk_i), .pix_rst_i(in_i[0][0]), .link_rst_i(in_i[0][0]), .measure_i(in_i[1][0]),
    .nominal_i(in_i[2][23:0]), .mvid_o(out_o[0][23:0])
  );
endmodule

module pnl_pacer_bench (
  `include "block_ports.svh"
);
  pnl_edp_pacer u (
    .clk_i, .rst_i(in_i[0][0]), .tu_size_i(in_i[1][6:0]), .tu_valid_i(in_i[2][22:0]), .line_bytes_i(in_i[3][17:0]),
    .running_i(in_i[4][0]), .line_toggle_i(in_i[5][0]), .line_visible_i(in_i[6][0]), .line_last_i(in_i[7][0]),
    .roles_o({out_o[1][3:0], out_o[0][3:0]}), .idle_o(out_o[2][0]), .vblank_o(out_o[3][0]), .last_o(out_o[4][0])
  );

  always @(posedge skip_i) u.left_q <= u.left_q + skips_i[0][17:0];
endmodule

module pnl_packer_bench (
  `include "block_ports.svh"
);
  logic [63:0] bytes;

  pnl_edp_packer u (
    .clk_i, .rst_i(in_i[0][0]), .bpc_i(in_i[1][3:0]), .groups_i(in_i[2][15:0]), .roles_i({in_i[4][3:0], in_i[3][3:0]}),
    .group_i({in_i[8][29:0], in_i[7][29:0], in_i[6][29:0], in_i[5][29:0]}), .read_o(out_o[0][0]), .bytes_o(bytes)
  );

  assign {out_o[2], out_o[1]} = bytes & {in_i[10], in_i[9]};  // The bytes that count
  always @(posedge skip_i) u.left_q <= u.left_q + skips_i[0][15:0];
endmodule

module pnl_blanking_bench (
  `include "block_ports.svh"
);
  logic [11:0] indices;

  pnl_edp_blanking u (
    .clk_i, .rst_i(in_i[0][0]), .lanes_i(in_i[1][2:0]), .enhanced_i(in_i[2][0]), .sdp_i(in_i[3][0]),
    .roles_i({in_i[5][3:0], in_i[4][3:0]}), .vblank_i(in_i[6][0]), .last_i(in_i[7][0]), .idle_i(in_i[8][0]),
    .roles_o({out_o[1][3:0], out_o[0][3:0]}), .indices_o(indices), .vblank_o(out_o[4][0]), .no_video_o(out_o[5][0])
  );

  assign {out_o[3][5:0], out_o[2][5:0]} = indices & {{6{in_i[10][0]}}, {6{in_i[9][0]}}};  // Those that count
endmodule

module pnl_framer_bench (
  `include "block_ports.svh"
);
  logic [383:0] sdp;
  logic [63:0]  bytes;

  for (genvar i = 0; i < 12; i++) begin : g_sdp
    assign sdp[32*i+:32] = in_i[17+i];
  end

  pnl_edp_framer u (
    .clk_i, .rst_i(in_i[0][0]), .lanes_i(in_i[1][2:0]), .roles_i({in_i[3][3:0], in_i[2][3:0]}),
    .indices_i({in_i[5][5:0], in_i[4][5:0]}), .vblank_i(in_i[6][0]), .no_video_i(in_i[7][0]),
    .pixels_i({in_i[9], in_i[8]}), .mvid_i(in_i[10][23:0]),
    .msa_i({in_i[11], in_i[12], in_i[13], in_i[14], in_i[15], in_i[16]}), .sdp_i(sdp),
    .roles_o(out_o[0][7:0]), .k_o(out_o[1][1:0]), .bytes_o(bytes)
  );

  assign {out_o[3], out_o[2]} = bytes & {in_i[30], in_i[29]};  // The lanes in use
endmodule

module pnl_scrambler_bench (
  `include "block_ports.svh"
);
  pnl_edp_scrambler u (
    .clk_i, .rst_i(in_i[0][0]), .assr_i(in_i[1][0]), .training_i(in_i[2][1:0]), .roles_i(in_i[3][7:0]),
    .k_i(in_i[4][1:0]), .bytes_i({in_i[6], in_i[5]}),
    .roles_o(out_o[0][7:0]), .k_o(out_o[1][1:0]), .bytes_o({out_o[3], out_o[2]}), .negative_o(out_o[4][0])
  );
endmodule

module pnl_pwm_bench (
  `include "block_ports.svh"
);
  pnl_pwm u (
    .clk_i, .rst_i(in_i[0][0]), .enable_i(in_i[1][0]), .period_i(in_i[2][23:0]), .high_i(in_i[3][23:0]),
    .least_i(in_i[4][23:0]), .most_i(in_i[5][23:0]), .level_o(out_o[0][0]), .busy_o(out_o[1][0])
  );

  always @(posedge skip_i) begin
    u.left_q <= u.left_q + skips_i[0][23:0];
    u.high_q <= u.high_q + skips_i[1][23:0];
  end
endmodule

module pnl_sequencer_bench (
  `include "block_ports.svh"
);
  pnl_sequencer u (
    .clk_i, .rst_i(in_i[0][0]), .request_i(in_i[1][0]), .video_ok_i(in_i[2][0]), .link_quiet_i(in_i[3][0]),
    .pwm_quiet_i(in_i[4][0]), .up_i({in_i[10], in_i[9], in_i[8], in_i[7], in_i[6], in_i[5]}),
    .down_i({in_i[14], in_i[13], in_i[12], in_i[11]}),
    .vdd_o(out_o[0][0]), .link_o(out_o[0][1]), .vled_o(out_o[0][2]), .pwm_o(out_o[0][3]), .led_o(out_o[0][4]),
    .dim_o(out_o[0][5])
  );

  always @(posedge skip_i) u.waited_q <= u.waited_q + skips_i[0];
endmodule

module pnl_backlight_bench (
  `include "block_ports.svh"
);
  pnl_edp_backlight u (
    .clk_i, .clear_i(in_i[0][0]), .on_i(in_i[1][0]), .start_i(in_i[2][0]), .brightness_i(in_i[3][15:0]),
    .cycles_i(in_i[4][23:0]), .light_i(in_i[5][3:0]), .light_bits_i(in_i[6][14:0]),
    .lit_o(out_o[0][0]), .due_o(out_o[1][0]), .address_o(out_o[2][19:0]), .length_o(out_o[3][4:0]),
    .data_o(out_o[4][15:0])
  );
endmodule

module pnl_capabilities_bench (
  `include "block_ports.svh"
);
  pnl_edp_capabilities u (
    .clk_i, .clear_i(in_i[0][0]), .enable_i(in_i[1][0]), .backlight_i(in_i[2][0]), .rates_i(in_i[3]),
    .aux_done_i(in_i[4][0]), .aux_ok_i(in_i[5][0]), .reply_i({in_i[9], in_i[8], in_i[7], in_i[6]}),
    .request_o(out_o[0][0]), .optional_o(out_o[1][0]), .done_o(out_o[2][0]), .rates_o(out_o[3]), .coded_o(out_o[4]),
    .lanes_o(out_o[5][4:0]), .enhanced_o(out_o[6][0]), .assr_o(out_o[7][0]), .spread_o(out_o[8][0]),
    .vrr_o(out_o[9][0]), .tps3_o(out_o[10][0]), .tps4_o(out_o[11][0]), .power_o(out_o[12][0]),
    .recovery_wait_o(out_o[13][4:0]), .equalize_wait_o(out_o[14][4:0]), .psr_o(out_o[15][0]),
    .psr_setup_o(out_o[16][2:0]), .light_o(out_o[17][3:0]), .light_bits_o(out_o[18][14:0]),
    .address_o(out_o[19][19:0]), .length_o(out_o[20][4:0])
  );
endmodule

module pnl_edid_reader_bench (
  `include "block_ports.svh"
);
  pnl_edp_edid_reader u (
    .clk_i, .clear_i(in_i[0][0]), .enable_i(in_i[1][0]), .aux_done_i(in_i[2][0]), .aux_ok_i(in_i[3][0]),
    .aux_empty_i(in_i[4][0]), .aux_valid_i(in_i[5][0]), .aux_byte_i(in_i[6][7:0]),
    .failed_o(out_o[0][0]), .first_o(out_o[1][0]), .valid_o(out_o[2][0]), .index_o(out_o[3][10:0]),
    .done_o(out_o[4][0]), .command_o(out_o[5][3:0]), .address_o(out_o[6][19:0]), .length_o(out_o[7][4:0]),
    .data_o(out_o[8][7:0])
  );
endmodule

module pnl_trainer_bench (
  `include "block_ports.svh"
);
  pnl_edp_trainer_core u (
    .clk_i, .rates_i(in_i[0]), .first_rate_i(in_i[1][4:0]), .lanes_i(in_i[2][2:0]), .most_swing_i(in_i[3][1:0]),
    .most_emphasis_i(in_i[4][1:0]), .enhanced_i(in_i[5][0]), .assr_i(in_i[6][0]), .spread_i(in_i[7][0]),
    .vrr_i(in_i[8][0]), .tps4_i(in_i[9][0]), .rst_i(in_i[10][0]), .start_i(in_i[11][0]), .abort_i(in_i[12][0]),
    .ready_i(in_i[13][0]), .least_time_i(in_i[14]), .coded_i(in_i[15]), .has_assr_i(in_i[16][0]),
    .tps3_i(in_i[17][0]), .recovery_wait_i(in_i[18][4:0]), .equalize_wait_i(in_i[19][4:0]),
    .aux_done_i(in_i[20][0]), .aux_result_i(in_i[21][1:0]), .reply_i({in_i[25], in_i[24], in_i[23], in_i[22]}),
    .done_o(out_o[0][0]), .failure_o(out_o[1][3:0]), .link_on_o(out_o[2][0]), .rate_o(out_o[3][4:0]),
    .pattern_o(out_o[4][2:0]), .swing_o(out_o[5][1:0]), .emphasis_o(out_o[6][1:0]), .request_o(out_o[7][0]),
    .command_o(out_o[8][3:0]), .address_o(out_o[9][19:0]), .length_o(out_o[10][4:0]),
    .data_o({out_o[11][7:0], out_o[12]})
  );

  always @(posedge skip_i) begin
    u.timer_q   <= u.timer_q + skips_i[0];
    u.elapsed_q <= u.elapsed_q + skips_i[1];
  end
endmodule

module pnl_link_bench (
  `include "block_ports.svh"
);
  pnl_edp_link_core u (
    .clk_i, .rates_i(in_i[0]), .first_rate_i(in_i[1][4:0]), .lanes_i(in_i[2][2:0]), .most_swing_i(in_i[3][1:0]),
    .most_emphasis_i(in_i[4][1:0]), .enhanced_i(in_i[5][0]), .assr_i(in_i[6][0]), .spread_i(in_i[7][0]),
    .vrr_i(in_i[8][0]), .tps4_i(in_i[9][0]), .rst_i(in_i[10][0]), .enable_i(in_i[11][0]), .psr_i(in_i[12][0]),
    .hpd_i(in_i[13][0]), .aux_i(in_i[14][0]), .tx_idle_i(in_i[15][0]), .pll_ready_i(in_i[16][0]),
    .light_on_i(in_i[17][0]), .hpd_blind_i(in_i[18]), .hpd_patience_i(in_i[19]), .before_training_i(in_i[20]),
    .training_time_i(in_i[21]), .before_video_i(in_i[22]), .vblank_us_i(in_i[23][15:0]),
    .aux_backlight_i(in_i[24][0]), .brightness_i(in_i[25][15:0]), .light_cycles_i(in_i[26][23:0]),
    .aux_drive_o(out_o[0][0]), .aux_o(out_o[1][0]), .link_on_o(out_o[2][0]), .rate_o(out_o[3][4:0]),
    .pattern_o(out_o[4][2:0]), .swing_o(out_o[5][1:0]), .emphasis_o(out_o[6][1:0]), .enhanced_o(out_o[7][0]),
    .assr_o(out_o[8][0]), .spread_o(out_o[9][0]), .vrr_o(out_o[10][0]), .run_o(out_o[11][0]),
    .vsc_send_o(out_o[12][0]), .vsc_active_o(out_o[13][0]), .video_ok_o(out_o[14][0]), .quiet_o(out_o[15][0]),
    .failure_o(out_o[16][3:0]), .edid_clear_o(out_o[17][0]), .edid_valid_o(out_o[18][0]),
    .edid_byte_o(out_o[19][7:0]), .edid_index_o(out_o[20][10:0]), .edid_busy_o(out_o[21][0]),
    .edid_failed_o(out_o[22][0])
  );

  always @(posedge skip_i) begin
    u.timer_q           <= u.timer_q + skips_i[0];
    u.recheck_q         <= u.recheck_q + skips_i[1][20:0];
    u.u_trainer.timer_q <= u.u_trainer.timer_q + skips_i[2];
    u.u_aux.timer_q     <= u.u_aux.timer_q + skips_i[3][15:0];
  end
endmodule

// The same ports where the two have the same, and then the control core's own.
module pnl_core_bench (
  `include "block_ports.svh"
);
  /* verilator lint_off PINMISSING */
  pnl_control_core u (
    .clk_i, .rates_i(in_i[0]), .first_rate_i(in_i[1][4:0]), .lanes_i(in_i[2][2:0]), .most_swing_i(in_i[3][1:0]),
    .most_emphasis_i(in_i[4][1:0]), .enhanced_i(in_i[5][0]), .assr_i(in_i[6][0]), .spread_i(in_i[7][0]),
    .vrr_i(in_i[8][0]), .tps4_i(in_i[9][0]), .rst_i(in_i[10][0]), .request_i(in_i[11][0]), .psr_i(in_i[12][0]),
    .hpd_i(in_i[13][0]), .aux_i(in_i[14][0]), .tx_idle_i(in_i[15][0]), .pll_ready_i(in_i[16][0]),
    .self_test_i(in_i[17][0]), .hpd_blind_i(in_i[18]), .hpd_patience_i(in_i[19]), .before_training_i(in_i[20]),
    .training_time_i(in_i[21]), .before_video_i(in_i[22]), .vblank_us_i(in_i[23][15:0]),
    .aux_backlight_i(in_i[24][0]), .brightness_i(in_i[25][15:0]), .light_cycles_i(in_i[26][23:0]),
    .edp_i(in_i[27][0]), .up_i({in_i[33], in_i[32], in_i[31], in_i[30], in_i[29], in_i[28]}),
    .down_i({in_i[37], in_i[36], in_i[35], in_i[34]}), .pwm_period_i(in_i[38][23:0]), .pwm_high_i(in_i[39][23:0]),
    .pwm_least_i(in_i[40][23:0]), .pwm_most_i(in_i[41][23:0]), .pwm_start_least_i(in_i[42][23:0]),
    .scl_i(1'b1), .sda_i(1'b1),
    .aux_drive_o(out_o[0][0]), .aux_o(out_o[1][0]), .link_on_o(out_o[2][0]), .rate_o(out_o[3][4:0]),
    .training_o(out_o[4][2:0]), .swing_o(out_o[5][1:0]), .emphasis_o(out_o[6][1:0]), .enhanced_o(out_o[7][0]),
    .assr_o(out_o[8][0]), .spread_o(out_o[9][0]), .vrr_o(out_o[10][0]), .run_o(out_o[11][0]),
    .sdp_send_o(out_o[12][0]), .video_ok_o(out_o[13][0]), .failure_o(out_o[14][3:0]), .edid_valid_o(out_o[15][0]),
    .edid_byte_o(out_o[16][7:0]), .edid_index_o(out_o[17][10:0]), .edid_good_o(out_o[18][0]),
    .vdd_en_o(out_o[19][0]), .vled_en_o(out_o[20][0]), .pwm_o(out_o[21][0]), .led_en_o(out_o[22][0]),
    .dim_ok_o(out_o[23][0]), .self_test_o(out_o[24][0])
  );
  /* verilator lint_on PINMISSING */

  always @(posedge skip_i) begin
    u.u_link.timer_q           <= u.u_link.timer_q + skips_i[0];
    u.u_link.recheck_q         <= u.u_link.recheck_q + skips_i[1][20:0];
    u.u_link.u_trainer.timer_q <= u.u_link.u_trainer.timer_q + skips_i[2];
    u.u_link.u_aux.timer_q     <= u.u_link.u_aux.timer_q + skips_i[3][15:0];
    u.u_sequencer.waited_q     <= u.u_sequencer.waited_q + skips_i[4];
    u.u_pwm.left_q             <= u.u_pwm.left_q + skips_i[5][23:0];
    u.u_pwm.high_q             <= u.u_pwm.high_q + skips_i[6][23:0];
  end
endmodule
/* verilator lint_on UNDRIVEN */
`default_nettype wire
