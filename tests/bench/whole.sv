// whole.sv: pnl_lvds_tx in a bench that dumps every level, for two frames of 640x240.
// +pattern=N picks the picture, and +file=NAME the dump.
`timescale 1ps / 1ps
module whole_board (
  input  logic        pix_clk_i, bit_clk_i, rst_i,
  input  logic [3:0]  pattern_i,
  output logic        hs_o, vs_o, lvds_clk_o,
  output logic [29:0] rgb_o,
  output logic [3:0]  lanes_o
);
  logic [15:0] hactive_i = 640, hfront_i = 16, hsync_i = 96, hback_i = 48, vs_phase_i = 0;
  logic [15:0] vactive_i = 240, vfront_i = 10, vsync_i = 2, vback_i = 33, x_o, y_o;
  logic        run_i = 1, de_low_i = 0, hs_low_i = 1, vs_low_i = 1, mirror_i = 0, dual_i = 0;
  logic [2:0]  mapping_i = 2;
  logic [29:0] seed_i = 0, colour_i = 0, pixel_i = 0;
  logic        request_o, running_o, de_o, word_toggle_o, lvds_clkb_o;
  logic [34:0] words_o, words_b_o;
  logic [4:0]  lvds_d_o, lvds_db_o;

  pnl_lvds_tx u_tx (.*);
  assign lanes_o = lvds_d_o[3:0];
endmodule

module whole;
  logic        pix_clk = 0, bit_clk = 0, rst = 1, hs, vs, lvds_clk;
  logic [3:0]  pattern, lvds_d;
  logic [29:0] rgb;
  string       file;

  whole_board u_board (pix_clk, bit_clk, rst, pattern, hs, vs, lvds_clk, rgb, lvds_d);

  always #2837 bit_clk = !bit_clk;
  always #(7 * 2837) pix_clk = !pix_clk;

  initial begin
    if (!$value$plusargs("pattern=%d", pattern) || !$value$plusargs("file=%s", file)) $stop;
    $dumpfile(file);
    $dumpvars;
    repeat (2) @(negedge pix_clk);
    rst = 0;
    repeat (800 * (2 * 285 + 50)) @(negedge pix_clk);
    $finish;
  end
endmodule
