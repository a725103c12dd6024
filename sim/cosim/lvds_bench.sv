// lvds_bench.sv: pnl_lvds_tx behind the ports that the shim knows. Pins are packed as in pin_list.h.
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
  `include "lvds_pins.svh"

  pnl_lvds_tx u_tx (
    .pix_clk_i, .bit_clk_i(link_clk_i), .rst_i(s[Rst][0]), `PNL_VIDEO_PORTS,
    .mapping_i(s[Mapping][2:0]), .mirror_i(s[Mirror][0]), .dual_i(s[Dual][0]), .*
  );

  assign pixel_pins_o = '{pixel_word0, pixel_word1, pixel_word2, pixel_word3};
  assign link_pins_o  = '{link_word0, link_word1, link_word2, link_word3};
endmodule
`default_nettype wire
