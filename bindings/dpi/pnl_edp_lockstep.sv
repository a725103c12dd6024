// pnl_edp_lockstep.sv: compares a pnl_edp_tx, or your changed copy, with the model on every edge.
// It has the same ports, all as inputs, so `bind` with `.*` attaches it.
module pnl_edp_lockstep #(
  // Must match the instance
  parameter int    MSA_FIRST = 0,
  parameter int    LATENCY = 0,  // Output latency in edges, up to 63; -1 detects it
  parameter string IGNORE = "",  // Comma-separated outputs that are not compared
  parameter string NAME = ""     // Default: the instance path
) (
  input logic         pix_clk_i, pix_rst_i, run_i, de_low_i, hs_low_i, vs_low_i, request_o, running_o,
                      de_o, hs_o, vs_o, overflow_o, link_clk_i, link_rst_i, enhanced_i, assr_i,
                      measure_mvid_i, sdp_send_i, idle_o, underflow_o,
  input logic [1:0]   training_i,
  input logic [2:0]   lanes_i,
  input logic [3:0]   pattern_i, bpc_i,
  input logic [6:0]   tu_size_i,
  input logic [7:0]   k_o,
  input logic [15:0]  hactive_i, hfront_i, hsync_i, hback_i, vactive_i, vfront_i, vsync_i, vback_i,
                      vs_phase_i, x_o, y_o,
  input logic [22:0]  tu_valid_i,
  input logic [23:0]  mvid_i,
  input logic [29:0]  seed_i, colour_i, pixel_i, rgb_o,
  input logic [31:0]  roles_o,
  input logic [63:0]  bytes_o,
  input logic [79:0]  code_o,
  input logic [383:0] sdp_i
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam string Module = "pnl_edp_tx";
  localparam int Width = 949;

  function automatic string model_parameters();
    return $sformatf("MSA_FIRST=%0d", MSA_FIRST);
  endfunction

  function automatic logic [Width-1:0] sample();
    return {run_i, hactive_i, hfront_i, hsync_i, hback_i, vactive_i, vfront_i, vsync_i, vback_i,
            vs_phase_i, de_low_i, hs_low_i, vs_low_i, pattern_i, seed_i, colour_i, pixel_i, pix_rst_i,
            link_rst_i, lanes_i, bpc_i, tu_size_i, tu_valid_i, enhanced_i, assr_i, measure_mvid_i,
            mvid_i, training_i, sdp_send_i, sdp_i, request_o, x_o, y_o, running_o, de_o, hs_o, vs_o,
            rgb_o, overflow_o, idle_o, underflow_o, code_o, bytes_o, k_o, roles_o};
  endfunction

  `include "pnl_lockstep.svh"

  always @(posedge pix_clk_i) take_edge(1);
  always @(posedge link_clk_i) take_edge(2);
endmodule
