// edp_top_bench.sv: pnl_edp_top behind the ports that the shim knows.
`default_nettype none
module pnl_edp_top_bench #(
  parameter int CLOCK_HZ = 8000000
) (
  `include "top_ports.svh"
);
  `include "settings.svh"
  `include "edp_pins.svh"
  `include "top_bench.svh"

  /* verilator lint_off PINMISSING */
  pnl_edp_top #(.CLOCK_HZ(CLOCK_HZ)) u_top (
    `PNL_TOP_PORTS, .psr_i(inputs[2]), .hpd_i(inputs[4]), .aux_i(inputs[5]),
    .brightness_i(c[33][15:0]), .most_swing_i(c[34][1:0]), .most_emphasis_i(c[35][1:0]),
    .vstretch_i(s[Vstretch][15:0]), .link_clk_i, .overflow_o, .underflow_o, .code_o, .bytes_o, .k_o, .roles_o
  );
  /* verilator lint_on PINMISSING */

  assign idle_o       = u_top.idle;
  assign pixel_pins_o = '{pixel_word0, pixel_word1, pixel_word2, pixel_word3};
  assign link_pins_o  = '{link_word0, link_word1, link_word2, link_word3};
endmodule
`default_nettype wire
