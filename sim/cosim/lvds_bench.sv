// lvds_bench.sv: pnl_lvds_tx behind the ports that the shim knows. Pins are packed as in pins.h.
`default_nettype none
module pnl_lvds_bench (
  input  logic        load_i,
  input  logic [31:0] settings_i[64],
  input  logic        pix_clk_i,
  input  logic        link_clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [31:0] input_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [63:0] pixel_pins_o[4],
  output logic [63:0] link_pins_o[4]
);
  `include "settings.svh"

  logic        request, running, de, hs, vs, toggle, clock, clock_b;
  logic [15:0] x, y;
  logic [29:0] rgb;
  logic [34:0] words, words_b;
  logic [4:0]  data, data_b;

  pnl_lvds_tx u_tx (
    `PNL_MUTANT_PORT
    .pix_clk_i, .bit_clk_i(link_clk_i), .rst_i(s[Rst][0]), `PNL_VIDEO_PORTS,
    .mapping_i(s[Mapping][2:0]), .mirror_i(s[Mirror][0]), .dual_i(s[Dual][0]),
    .words_o(words), .words_b_o(words_b), .word_toggle_o(toggle),
    .lvds_clk_o(clock), .lvds_clkb_o(clock_b), .lvds_d_o(data), .lvds_db_o(data_b)
  );

  assign pixel_pins_o[0] = {29'd0, vs, hs, de, 2'd0, rgb};
  assign pixel_pins_o[1] = {29'd0, toggle, running, request, y, x};
  assign pixel_pins_o[2] = 64'(words);
  assign pixel_pins_o[3] = 64'(words_b);
  assign link_pins_o[0]  = {50'd0, clock_b, data_b, 2'd0, clock, data};
  assign link_pins_o[1]  = '0;
  assign link_pins_o[2]  = '0;
  assign link_pins_o[3]  = '0;
endmodule
`default_nettype wire
