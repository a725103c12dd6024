// lvds_top_tb.sv: the whole life of pnl_lvds_top on a dual link, with a ddc_panel. Its pixels come
// through pnl_axis_video, and its words also go through the retimer and the gearbox.
`include "panel_pkg.sv"
`default_nettype none
module lvds_top_tb;
  localparam int Step = 125000;  // Picoseconds. A pixel takes 28, which is far slower than life.

  logic clk = 1'b0, pix_clk = 1'b0, bit_clk = 1'b0, word_clk = 1'b0, fast_clk = 1'b0, stream_clk = 1'b0;
  logic rst = 1'b1, request = 1'b1;

  always #(4 * Step) clk = !clk;
  always #(14 * Step) pix_clk = !pix_clk;
  always #(4 * Step) bit_clk = !bit_clk;
  always #(28 * Step) word_clk = !word_clk;
  always #(8 * Step) fast_clk = !fast_clk;
  always #(11 * Step) stream_clk = !stream_clk;

  logic        vdd, led, scl_pull, sda_pull, sda, edid_good, pix_rst, wanted, toggle, ready, locked, rst_q;
  logic [15:0] x, y, column = '0, row = '0;
  logic [29:0] pixel;
  logic [34:0] words, words_b;
  logic [55:0] slow;
  logic [7:0]  first;
  int          ones = 0;

  /* verilator lint_off PINMISSING */
  pnl_lvds_top #(.CLOCK_HZ(1000000)) u_top (
    .panel_i(panel_pkg::Panel), .clk_i(clk), .rst_i(rst), .request_i(request), .self_test_i(1'b0), .pwm_high_i(24'd20),
    .locked_i(1'b1), .scl_i(!scl_pull), .sda_i(sda), .scl_pull_o(scl_pull), .sda_pull_o(sda_pull), .vdd_en_o(vdd),
    .led_en_o(led), .edid_good_o(edid_good), .pix_clk_i(pix_clk), .pix_rst_o(pix_rst), .pattern_i(4'd15),
    .seed_i(30'd0), .colour_i(30'd0), .request_o(wanted), .x_o(x), .y_o(y), .pixel_i(pixel), .words_o(words),
    .words_b_o(words_b), .word_toggle_o(toggle), .bit_clk_i(bit_clk)
  );

  pnl_axis_video #(.DEPTH_LOG2(5)) u_stream (
    .clk_i(stream_clk), .rst_i(rst), .tvalid_i(1'b1), .tready_o(ready), .tdata_i({row[7:0], column}),
    .tuser_i({row, column} == '0), .tlast_i(column == panel_pkg::Hactive - 16'd1), .pix_clk_i(pix_clk),
    .pix_rst_i(pix_rst), .bpc_i(panel_pkg::Bpc), .hactive_i(panel_pkg::Hactive), .vactive_i(panel_pkg::Vactive),
    .request_i(wanted), .x_i(x), .y_i(y), .pixel_o(pixel), .locked_o(locked)
  );

  pnl_lvds_retimer u_retimer (
    .pix_clk_i(pix_clk), .rst_i(pix_rst), .toggle_i(toggle), .words_i({words_b[27:0], words[27:0]}),
    .word_clk_i(word_clk), .words_o(slow)
  );

  pnl_lvds_gearbox #(.LANES(8)) u_gearbox (
    .word_clk_i(word_clk), .rst_i(rst_q), .words_i(slow), .fast_clk_i(fast_clk), .first_o(first)
  );
  /* verilator lint_on PINMISSING */

  ddc_panel u_panel (.scl_i(!scl_pull), .sda_pull_i(sda_pull), .sda_o(sda));

  always @(posedge word_clk) rst_q <= pix_rst;
  always @(posedge fast_clk) if (!rst && first != '0) ones++;
  always @(posedge stream_clk) begin
    if (!rst && ready) begin
      column <= (column + 16'd1) % panel_pkg::Hactive;
      if (column == panel_pkg::Hactive - 16'd1) row <= (row + 16'd1) % panel_pkg::Vactive;
    end
  end

  initial begin : host
    repeat (16) @(negedge pix_clk);
    rst = 1'b0;
    wait (led && edid_good);
    $display("led 1 stream %b gearbox %b", locked, ones > 100);
    request = 1'b0;
    wait (!vdd);
    repeat (16) @(negedge pix_clk);
    $display("vdd 0");
    $finish;
  end

  initial #(64'd30000000000) $fatal(1, "the panel's life does not end");
endmodule
`default_nettype wire
