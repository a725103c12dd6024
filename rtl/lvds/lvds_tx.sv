// lvds_tx.sv: the whole LVDS transmitter, twin of lvds_tx.c.
// For a vendor's SERDES cells, take words_o and leave bit_clk_i and the lvds_ pins unconnected.
`default_nettype none
module pnl_lvds_tx (
  input  logic        pix_clk_i,
  input  logic        bit_clk_i,      // 7 times the pixel clock; 3.5 times on a dual link
  input  logic        rst_i,          // Synchronous; at least one pixel clock
  input  logic        run_i,
  input  logic [15:0] hactive_i,      // The mode: see pnl_timing
  input  logic [15:0] hfront_i,
  input  logic [15:0] hsync_i,
  input  logic [15:0] hback_i,
  input  logic [15:0] vactive_i,
  input  logic [15:0] vfront_i,
  input  logic [15:0] vsync_i,
  input  logic [15:0] vback_i,
  input  logic [15:0] vs_phase_i,
  input  logic        de_low_i,
  input  logic        hs_low_i,
  input  logic        vs_low_i,
  input  logic [3:0]  pattern_i,      // The picture: see pnl_pattern
  input  logic [29:0] seed_i,
  input  logic [29:0] colour_i,
  input  logic [2:0]  mapping_i,      // The format: see pnl_lvds_mapper. Change it only in reset.
  input  logic        mirror_i,
  input  logic        dual_i,
  output logic        request_o,      // Pixel port and parallel pins: see pnl_video
  output logic [15:0] x_o,
  output logic [15:0] y_o,
  input  logic [29:0] pixel_i,
  output logic        running_o,
  output logic        de_o,
  output logic        hs_o,
  output logic        vs_o,
  output logic [29:0] rgb_o,
  output logic [34:0] words_o,
  output logic [34:0] words_b_o,
  output logic        word_toggle_o,
  output logic        lvds_clk_o,
  output logic        lvds_clkb_o,
  output logic [4:0]  lvds_d_o,
  output logic [4:0]  lvds_db_o
);
  localparam logic [2:0] Jeida18 = 0;
  localparam logic [2:0] Vesa24  = 2;  // See pnl_lvds_mapper

  logic [3:0] bpc;
  logic       second;
  logic       run;
  logic       unused_active, unused_line_start, unused_last_line;

  assign bpc = mapping_i == Jeida18 ? 4'd6 : mapping_i <= Vesa24 ? 4'd8 : 4'd10;
  // A frame may start only on the clock that brings x = 0 to the first link.
  assign run = run_i && !second;

  pnl_video u_video (
    .clk_i(pix_clk_i),
    .rst_i,
    .run_i(run),
    .hactive_i,
    .hfront_i,
    .hsync_i,
    .hback_i,
    .vactive_i,
    .vfront_i,
    .vsync_i,
    .vback_i,
    .vs_phase_i,
    .de_low_i,
    .hs_low_i,
    .vs_low_i,
    .pattern_i,
    .seed_i,
    .colour_i,
    .bpc_i(bpc),
    .request_o,
    .x_o,
    .y_o,
    .pixel_i,
    .de_o,
    .hs_o,
    .vs_o,
    .rgb_o,
    .running_o,
    .active_o(unused_active),
    .line_start_o(unused_line_start),
    .last_line_o(unused_last_line)
  );

  pnl_lvds_mapper u_mapper (
    .clk_i(pix_clk_i),
    .rst_i,
    .mapping_i,
    .mirror_i,
    .dual_i,
    .de_i(de_o),
    .hs_i(hs_o),
    .vs_i(vs_o),
    .rgb_i(rgb_o),
    .words_o,
    .words_b_o,
    .second_o(second),
    .toggle_o(word_toggle_o)
  );

  pnl_lvds_serializer u_link (
    .clk_i(bit_clk_i),
    .rst_i,
    .toggle_i(word_toggle_o),
    .words_i(words_o),
    .clock_o(lvds_clk_o),
    .data_o(lvds_d_o)
  );

  pnl_lvds_serializer u_link_b (
    .clk_i(bit_clk_i),
    .rst_i(rst_i || !dual_i),
    .toggle_i(word_toggle_o),
    .words_i(words_b_o),
    .clock_o(lvds_clkb_o),
    .data_o(lvds_db_o)
  );
endmodule
`default_nettype wire
