// pnl_lvds_lockstep.sv: compares a pnl_lvds_tx, or your changed copy, with the model on every edge.
// It has the same ports, all as inputs, so `bind` with `.*` attaches it.
module pnl_lvds_lockstep #(
  parameter int    LATENCY = 0,  // Output latency in edges, up to 63; -1 detects it
  parameter string IGNORE = "",  // Comma-separated outputs that are not compared
  parameter string NAME = ""     // Default: the instance path
) (
  input logic         pix_clk_i, bit_clk_i, rst_i, run_i, de_low_i, hs_low_i, vs_low_i, mirror_i,
                      dual_i, request_o, running_o, de_o, hs_o, vs_o, word_toggle_o, lvds_clk_o,
                      lvds_clkb_o,
  input logic [2:0]   mapping_i,
  input logic [3:0]   pattern_i,
  input logic [4:0]   lvds_d_o, lvds_db_o,
  input logic [15:0]  hactive_i, hfront_i, hsync_i, hback_i, vactive_i, vfront_i, vsync_i, vback_i,
                      vs_phase_i, x_o, y_o,
  input logic [29:0]  seed_i, colour_i, pixel_i, rgb_o,
  input logic [34:0]  words_o, words_b_o
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam string Module = "pnl_lvds_tx";
  localparam int Width = 398;

  function automatic string model_parameters();
    return "";
  endfunction

  function automatic logic [Width-1:0] sample();
    return {run_i, hactive_i, hfront_i, hsync_i, hback_i, vactive_i, vfront_i, vsync_i, vback_i,
            vs_phase_i, de_low_i, hs_low_i, vs_low_i, pattern_i, seed_i, colour_i, pixel_i, rst_i,
            mapping_i, mirror_i, dual_i, request_o, x_o, y_o, running_o, de_o, hs_o, vs_o, rgb_o,
            words_o, words_b_o, word_toggle_o, lvds_clk_o, lvds_clkb_o, lvds_d_o, lvds_db_o};
  endfunction

  `include "pnl_lockstep.svh"

  always @(posedge pix_clk_i) take_edge(1);
  always @(posedge bit_clk_i) take_edge(2);
endmodule
