// lvds_tied.sv: pnl_lvds_tx with the mode and the format of panel.vh.
// Every pattern and the pixel port stay selectable, so that none of their logic is pruned.
`default_nettype none
module pnl_lvds_tied (
  input  logic        pix_clk_i, bit_clk_i,
  input  logic        rst_i, run_i,
  input  logic [3:0]  pattern_i,
  input  logic [29:0] seed_i, colour_i, pixel_i,
  output logic        request_o,
  output logic [15:0] x_o, y_o,
  output logic        running_o, de_o, hs_o, vs_o,
  output logic [29:0] rgb_o,
  output logic [34:0] words_o, words_b_o,
  output logic        word_toggle_o, lvds_clk_o, lvds_clkb_o,
  output logic [4:0]  lvds_d_o, lvds_db_o
);
  `include "panel.vh"

  // Registered, so that the paths from them count towards Fmax.
  logic        rst_q, run_q;
  logic [3:0]  pattern_q;
  logic [29:0] seed_q, colour_q, pixel_q;
  always_ff @(posedge pix_clk_i) begin
    {rst_q, run_q, pattern_q}   <= {rst_i, run_i, pattern_i};
    {seed_q, colour_q, pixel_q} <= {seed_i, colour_i, pixel_i};
  end

  pnl_lvds_tx u_tx (
    .pix_clk_i, .bit_clk_i, .rst_i(rst_q), .run_i(run_q),
    `include "mode_ports.svh"
    .pattern_i(pattern_q), .seed_i(seed_q), .colour_i(colour_q), .pixel_i(pixel_q),
    .mapping_i(3'(PANEL_MAPPING)), .mirror_i(1'(PANEL_MIRROR)), .dual_i(1'(PANEL_DUAL)),
    .request_o, .x_o, .y_o, .running_o, .de_o, .hs_o, .vs_o, .rgb_o,
    .words_o, .words_b_o, .word_toggle_o, .lvds_clk_o, .lvds_clkb_o, .lvds_d_o, .lvds_db_o
  );
endmodule
`default_nettype wire
