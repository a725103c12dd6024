// tb.sv: pnl_lvds_tx with one more register before its serial pins, in lockstep with the model.
// README.md has the commands.
`timescale 1ns / 1ps
module tb #(
  parameter int LATENCY = -1
);
  logic        pix_clk_i = 0, bit_clk_i = 0, rst_i = 1, run_i = 1;
  logic [15:0] hactive_i = 64, hfront_i = 4, hsync_i = 6, hback_i = 8, vs_phase_i = 0;
  logic [15:0] vactive_i = 16, vfront_i = 1, vsync_i = 2, vback_i = 3;
  logic        de_low_i = 0, hs_low_i = 1, vs_low_i = 1, mirror_i = 0, dual_i = 0;
  logic [2:0]  mapping_i = 2;
  logic [3:0]  pattern_i = 7;
  logic [29:0] seed_i = 1, colour_i = 0, pixel_i = 0, rgb_o;
  logic [15:0] x_o, y_o;
  logic        request_o, running_o, de_o, hs_o, vs_o, word_toggle_o, lvds_clk_o, lvds_clkb_o;
  logic [34:0] words_o, words_b_o;
  logic [4:0]  lvds_d_o, lvds_db_o;

  logic [11:0] early;
  logic        spoil = 0;

  pnl_lvds_tx u_tx (
    .lvds_clk_o(early[11]), .lvds_clkb_o(early[10]), .lvds_d_o(early[9:5]), .lvds_db_o(early[4:0]), .*
  );
  always_ff @(posedge bit_clk_i)
    {lvds_clk_o, lvds_clkb_o, lvds_d_o, lvds_db_o} <= early ^ {4'd0, spoil, 7'd0};

  pnl_lvds_lockstep #(.LATENCY(LATENCY), .NAME("tx")) u_lockstep (.*);

  always #1 bit_clk_i = !bit_clk_i;
  always #7 pix_clk_i = !pix_clk_i;

  initial begin
    #28 rst_i = 0;
    #20000 spoil = $test$plusargs("spoil") != 0;
    #2 spoil = 0;
    #40000 $finish;
  end
endmodule
