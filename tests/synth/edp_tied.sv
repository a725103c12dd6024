// edp_tied.sv: pnl_edp_tx with the mode and the link settings of panel.vh, and no secondary packet.
// Every pattern, the pixel port and training stay selectable.
`default_nettype none
module pnl_edp_tied (
  input  logic        pix_clk_i, link_clk_i,
  input  logic        pix_rst_i, link_rst_i, run_i,
  input  logic [3:0]  pattern_i,
  input  logic [29:0] seed_i, colour_i, pixel_i,
  input  logic [1:0]  training_i,
  output logic        request_o,
  output logic [15:0] x_o, y_o,
  output logic        overflow_o, underflow_o, idle_o,
  output logic [79:0] code_o
);
  `include "panel.vh"

  logic [3:0]  unused_pins;
  logic [29:0] unused_rgb;
  logic [63:0] unused_bytes;
  logic [7:0]  unused_k;
  logic [31:0] unused_roles;

  pnl_edp_tx u_tx (
    .pix_clk_i, .pix_rst_i, .run_i,
    `include "mode_ports.svh"
    .pattern_i, .seed_i, .colour_i, .pixel_i, .request_o, .x_o, .y_o, .overflow_o,
    .running_o(unused_pins[0]), .de_o(unused_pins[1]), .hs_o(unused_pins[2]), .vs_o(unused_pins[3]),
    .rgb_o(unused_rgb),
    .link_clk_i, .link_rst_i, .lanes_i(3'(PANEL_LANES)), .bpc_i(4'(PANEL_BPC)),
    .tu_size_i(7'(PANEL_TU_SIZE)), .tu_valid_i(23'(PANEL_TU_VALID)),
    .enhanced_i(1'(PANEL_ENHANCED)), .assr_i(1'(PANEL_ASSR)),
    .measure_mvid_i(1'(PANEL_MEASURE_MVID)), .mvid_i(24'(PANEL_MVID)),
    .training_i, .sdp_send_i(1'b0), .sdp_i(384'd0), .idle_o, .underflow_o, .code_o,
    .bytes_o(unused_bytes), .k_o(unused_k), .roles_o(unused_roles)
  );
endmodule
`default_nettype wire
