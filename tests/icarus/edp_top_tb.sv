// edp_top_tb.sv: the whole life of pnl_edp_top with an aux_panel: training, video, a backlight over
// AUX, an IRQ, self refresh and the way back, and power off.
`include "panel_pkg.sv"
`default_nettype none
module edp_top_tb;
  logic       vdd, led, drive, level, line, link_on, vs, psr = 1'b0, irq = 1'b0;
  logic [3:0] failure;

  `include "slow_link.svh"

  /* verilator lint_off PINMISSING */
  pnl_edp_top u_top (
    .panel_i(panel_pkg::Panel), .clk_i(clk), .rst_i(rst), .request_i(request), .psr_i(psr), .self_test_i(1'b0),
    .pwm_high_i(24'd100), .brightness_i(16'hc000), .hpd_i(vdd && !irq), .aux_i(line), .aux_drive_o(drive),
    .aux_o(level), .vdd_en_o(vdd), .led_en_o(led), .failure_o(failure), .link_on_o(link_on), .most_swing_i(2'd3),
    .most_emphasis_i(2'd3), .locked_i(1'b1), .pix_clk_i(pix_clk), .vstretch_i(16'd0), .pattern_i(4'd9),
    .seed_i(30'd0), .colour_i(30'd0), .pixel_i(30'd0), .vs_o(vs), .link_clk_i(link_clk)
  );
  /* verilator lint_on PINMISSING */

  aux_panel u_panel (.clk_i(clk), .drive_i(drive), .level_i(level), .line_o(line));

  always @(posedge vs) frames++;

  initial begin : host
    wait (led === 1'b1 && frames == 3);
    irq = 1'b1;
    #300000000 irq = 1'b0;
    {psr, u_panel.dpcd['h2008]} = {1'b1, 8'd2};
    wait (!link_on);
    $display("asleep: led %b", led);
    {psr, u_panel.dpcd['h2008]} = {1'b0, 8'd0};
    wait (u_top.running_o);
    repeat (2) @(posedge vs);
    $display("led %b failure %0d overflow %b underflow %b", led, failure, u_top.overflow_o, u_top.underflow_o);
    request = 1'b0;
    wait (!vdd);
    $display("vdd 0");
    $finish;
  end

  initial #(64'd30000000000) $fatal(1, "the panel's life does not end");
endmodule
`default_nettype wire
