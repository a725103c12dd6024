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
  .pix_clk(pix_clk_i), .bit_clk(link_clk_i), .de, .hs, .vs, .lvds_clk(clock), .request, .x, .y,
  .r(rgb[25:20]), .g(rgb[15:10]), .b(rgb[5:0]), .lvds_d(data[2:0]),
  .word0(words[6:0]), .word1(words[13:7]), .word2(words[20:14])
);

bind pnl_edp_bench pnl_edp_probe rtl (
  .pix_clk(pix_clk_i), .link_clk(link_clk_i), .de, .hs, .vs, .idle, .underflow, .overflow, .request,
  .r(rgb[27:20]), .g(rgb[17:10]), .b(rgb[7:0]), .x, .y,
  .edp_lane0(code[19:0]), .edp_lane1(code[39:20]), .edp_k0(k[1:0]), .edp_k1(k[3:2]),
  .edp_bytes0(bytes[15:0]), .edp_bytes1(bytes[31:16]),
  .symbol0(link_clk_i ? {k[0], bytes[7:0]} : {k[1], bytes[15:8]}),
  .symbol1(link_clk_i ? {k[2], bytes[23:16]} : {k[3], bytes[31:24]}),
  .role0(link_clk_i ? roles[3:0] : roles[7:4]), .role1(link_clk_i ? roles[11:8] : roles[15:12])
);
`default_nettype wire
