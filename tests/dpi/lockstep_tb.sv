// lockstep_tb.sv: the eDP transmitter and the control block in lockstep with their models, bound
// in as a user would. Plusargs plant faults.
`timescale 1ns / 1ps
module lockstep_tb;
  logic         pix_clk_i = 0, link_clk_i = 0, rst = 1, run_i = 0, sdp_send_i = 1;
  wire          pix_rst_i = rst, link_rst_i = rst;
  logic [15:0]  hactive_i = 64, hfront_i = 40, hsync_i = 16, hback_i = 40, vs_phase_i = -16'd3;
  logic [15:0]  vactive_i = 8, vfront_i = 1, vsync_i = 2, vback_i = 3;
  logic         de_low_i = 0, hs_low_i = 1, vs_low_i = 0, enhanced_i = 1, assr_i = 1, measure_mvid_i = 0;
  logic [3:0]   pattern_i = 12, bpc_i = 10;
  logic [29:0]  seed_i = 1, colour_i = 0, pixel_i = 0, rgb_o;
  logic [2:0]   lanes_i = 4;
  logic [6:0]   tu_size_i = 48;
  logic [22:0]  tu_valid_i = 23'd884736;  // 48 x 30 / 32 x 0.3 x 2^16
  logic [23:0]  mvid_i = 9830;
  logic [1:0]   training_i = 2;
  logic [383:0] sdp_i = {12{32'h12345678}} ^ 384'h5a << 300;
  logic [15:0]  x_o, y_o;
  logic         request_o, running_o, de_o, hs_o, vs_o, overflow_o, idle_o, underflow_o;
  logic [79:0]  code_o, code_q[3], spoil = 0;
  logic [63:0]  bytes_o;
  logic [7:0]   k_o;
  logic [31:0]  roles_o;
  logic         de_q, late_de = 0;

  always #5 pix_clk_i = !pix_clk_i;
  always #3 link_clk_i = !link_clk_i;
  always @(posedge pix_clk_i) {pixel_i, de_q} <= {30'($urandom), de_o};
  always @(posedge link_clk_i) code_q <= '{code_o, code_q[0], code_q[1]};

  pnl_edp_tx #(.MSA_FIRST(1)) u_tx (.*);
  bind pnl_edp_tx pnl_edp_lockstep #(.MSA_FIRST(MSA_FIRST), .NAME("bound")) u_lockstep (.*);
  pnl_edp_lockstep #(.MSA_FIRST(1), .LATENCY(-1), .IGNORE("roles_o, k_o"), .NAME("late")) u_late (
    .code_o(code_q[2] ^ spoil), .de_o(late_de ? de_q : de_o), .roles_o('0), .k_o('0), .*
  );

  // No panel answers, so the EDID read fails and AUX requests time out; both are compared.
  logic edp = 0, control_rst = 1;
  /* verilator lint_off PINMISSING */
  pnl_control #(.CLOCKS_PER_US(12), .HPD_BLIND_US(20)) u_control (
    .clk_i(pix_clk_i), .rst_i(control_rst), .request_i(1'b1), .psr_i(1'b0), .self_test_i(1'b1), .edp_i(edp),
    .up_i({6{32'd50}}), .down_i({4{32'd20}}), .pwm_period_i(24'd100), .pwm_high_i(24'd10),
    .pwm_least_i(24'd5), .pwm_most_i(24'd90), .pwm_start_least_i(24'd30), .first_rate_i(2'd1),
    .least_rate_i(2'd0), .lanes_i(3'd2), .enhanced_i, .assr_i, .hpd_patience_i(32'd5000),
    .before_training_i(32'd0), .training_time_i(32'd0), .before_video_i(32'd0), .hpd_i(1'b1), .aux_i(1'b0),
    .scl_i(1'b1), .sda_i(1'b1), .tx_idle_i(1'b1)
  );
  /* verilator lint_on PINMISSING */
  bind pnl_control pnl_control_lockstep #(
    .CLOCKS_PER_US(CLOCKS_PER_US), .HPD_BLIND_US(HPD_BLIND_US), .NAME("control")
  ) u_lockstep (.*);

  initial begin
    late_de = $test$plusargs("late_de") != 0;
    if ($test$plusargs("no_reset") != 0) {rst, control_rst} = '0;
    #100 {rst, control_rst} = '0;
    #1000 training_i = 0;
    #1000 run_i = 1;
    #30000 spoil[77] = $test$plusargs("spoil") != 0;
    #6 spoil = '0;
    #4 if ($test$plusargs("three_lanes") != 0) lanes_i = 3;
    #30000 if ($test$plusargs("no_reset") != 0) $finish;
    {rst, control_rst} = '1;
    #100 edp = 1;
    #100 {rst, control_rst} = '0;
    #150000 $finish;
  end
endmodule
