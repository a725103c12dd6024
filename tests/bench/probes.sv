// probes.sv: the signals that `panelsim sim` writes for B121EW10 and B125HAN02.2, under the same
// names and widths, for Verilator to trace. probes.vlt switches all other tracing off.
`default_nettype none
/* verilator lint_off UNUSEDSIGNAL */
module pnl_lvds_probe (
  input logic        pix_clk, bit_clk, de, hs, vs, lvds_clk, request,
  input logic [5:0]  r, g, b,
  input logic [2:0]  lvds_d,
  input logic [6:0]  word0, word1, word2,
  input logic [15:0] x, y
);
endmodule

module pnl_edp_probe (
  input logic        pix_clk, link_clk, de, hs, vs, idle, underflow, overflow, request,
  input logic [7:0]  r, g, b,
  input logic [19:0] edp_lane0, edp_lane1,
  input logic [15:0] edp_bytes0, edp_bytes1, x, y,
  input logic [1:0]  edp_k0, edp_k1,
  input logic [8:0]  symbol0, symbol1,
  input logic [3:0]  role0, role1
);
endmodule

bind pnl_lvds_bench pnl_lvds_probe rtl (
  .pix_clk(pix_clk_i), .bit_clk(link_clk_i), .de(de_o), .hs(hs_o), .vs(vs_o), .lvds_clk(lvds_clk_o),
  .request(request_o), .x(x_o), .y(y_o), .r(rgb_o[25:20]), .g(rgb_o[15:10]), .b(rgb_o[5:0]),
  .lvds_d(lvds_d_o[2:0]), .word0(words_o[6:0]), .word1(words_o[13:7]), .word2(words_o[20:14])
);

bind pnl_edp_bench pnl_edp_probe rtl (
  .pix_clk(pix_clk_i), .link_clk(link_clk_i), .de(de_o), .hs(hs_o), .vs(vs_o), .idle(idle_o),
  .underflow(underflow_o), .overflow(overflow_o), .request(request_o),
  .r(rgb_o[27:20]), .g(rgb_o[17:10]), .b(rgb_o[7:0]), .x(x_o), .y(y_o),
  .edp_lane0(code_o[19:0]), .edp_lane1(code_o[39:20]), .edp_k0(k_o[1:0]), .edp_k1(k_o[3:2]),
  .edp_bytes0(bytes_o[15:0]), .edp_bytes1(bytes_o[31:16]),
  .symbol0(link_clk_i ? {k_o[0], bytes_o[7:0]} : {k_o[1], bytes_o[15:8]}),
  .symbol1(link_clk_i ? {k_o[2], bytes_o[23:16]} : {k_o[3], bytes_o[31:24]}),
  .role0(link_clk_i ? roles_o[3:0] : roles_o[7:4]), .role1(link_clk_i ? roles_o[11:8] : roles_o[15:12])
);
`default_nettype wire
