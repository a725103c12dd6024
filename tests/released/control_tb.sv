// control_tb.sv: pnl_control with default parameters, against a small panel written here.
// +dpcd=FILE gives its registers. It prints each AUX request, and the outputs as they settle.
`default_nettype none
module control_tb;
  logic       clk = 1'b0, rst = 1'b1, request = 1'b1, reply_level = 1'b0;
  logic       vdd, led, drive, level, valid, stop;
  logic [1:0] rate;
  logic [3:0] failure;
  logic [7:0] received, dpcd[4096], frame[32], reply[17];
  int         count = 0;

  always #62500 clk = !clk;

  pnl_control u_control (
    .clk_i(clk), .rst_i(rst), .request_i(request), .psr_i(1'b0), .self_test_i(1'b0), .edp_i(1'b1),
    .up_i({6{32'd9}}), .down_i({4{32'd9}}), .pwm_period_i(24'd20), .pwm_high_i(24'd10), .pwm_least_i(24'd1),
    .pwm_most_i(24'd20), .pwm_start_least_i(24'd1), .first_rate_i(2'd2), .least_rate_i(2'd0), .lanes_i(3'd2),
    .enhanced_i(1'b1), .assr_i(1'b1), .hpd_patience_i(32'd8000), .before_training_i(32'd0),
    .training_time_i(32'd0), .before_video_i(32'd0), .hpd_i(vdd), .aux_i(drive ? level : reply_level),
    .scl_i(1'b1), .sda_i(1'b1), .tx_idle_i(1'b1),
    .vdd_en_o(vdd), .vled_en_o(), .pwm_o(), .led_en_o(led), .self_test_o(), .scl_pull_o(), .sda_pull_o(),
    .aux_drive_o(drive), .aux_o(level), .link_on_o(), .run_o(), .rate_o(rate), .training_o(), .swing_o(),
    .emphasis_o(), .sdp_send_o(), .sdp_o(), .video_ok_o(), .dim_ok_o(), .edid_valid_o(), .edid_byte_o(),
    .edid_good_o(), .failure_o(failure)
  );

  pnl_aux_rx u_rx (.clk_i(clk), .rst_i(!drive), .line_i(level), .active_o(), .valid_o(valid), .byte_o(received), .stop_o(stop));

  always @(posedge clk) begin
    if (valid) frame[count] = received;
    count = !drive ? 0 : count + 32'(valid);
  end

  task automatic halves(input logic first, second, input int each);
    reply_level = first;
    #(each * 500000) reply_level = second;
    #(each * 500000);
  endtask

  // The EDID, a header and its checksum, stands at 800.
  initial begin : panel
    int address, length, pointer;
    pointer = 0;
    forever begin
      @(posedge stop);
      $write("AUX");
      for (int i = 0; i < count; i++) $write(" %h", frame[i]);
      $display;
      address = frame[0][7] ? 32'({frame[1], frame[2]}) : 'h800 + pointer;
      length  = frame[0][4] && count > 3 ? 32'(frame[3]) + 1 : 0;
      if (!frame[0][7]) pointer += length;
      reply[0] = 8'h00;
      for (int i = 0; i < length; i++) reply[i+1] = dpcd[address+i];
      #20000000;
      repeat (28) halves(1'b0, 1'b1, 1);
      halves(1'b1, 1'b0, 4);
      for (int i = 0; i < 8 * (length + 1); i++) halves(reply[i/8][7-i%8], !reply[i/8][7-i%8], 1);
      halves(1'b1, 1'b0, 4);
    end
  end

  initial begin : host
    string path;
    for (int i = 0; i < 4096; i++) dpcd[i] = i > 'h800 && i < 'h807 ? 8'hff : 8'h00;
    {dpcd['h202], dpcd['h204], dpcd['h87f]} = 24'h770106;
    if ($value$plusargs("dpcd=%s", path)) $readmemh(path, dpcd);
    repeat (4) @(negedge clk);
    rst = 1'b0;
    for (int i = 0; i < 80000 && led !== 1'b1; i++) @(negedge clk);
    $display("led %b rate %0d failure %0d", led, rate, failure);
    request = 1'b0;
    repeat (5000) @(negedge clk);
    $display("vdd %b", vdd);
    $finish;
  end
endmodule
`default_nettype wire
