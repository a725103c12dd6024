// lvds_top_bench.sv: pnl_lvds_top behind the ports that the shim knows.
`default_nettype none
module pnl_lvds_top_bench #(
  parameter int CLOCK_HZ = 8000000,
  parameter bit EVAL_PER_EDGE = 1'b1
) (
  `include "top_ports.svh"
);
  localparam int LinkWords = 1;

  `include "settings.svh"
  `include "transmitter_inputs.svh"
  `include "lvds_pins.svh"
  `include "clocks.svh"
  `include "top_bench.svh"

  /* verilator lint_off PINMISSING */
  pnl_lvds_top #(.CLOCK_HZ(CLOCK_HZ)) u_top (
    `PNL_TOP_PORTS, .scl_i, .sda_i, .bit_clk_i(link_clk_i), .words_o, .words_b_o, .word_toggle_o,
    .lvds_clk_o, .lvds_clkb_o, .lvds_d_o, .lvds_db_o
  );
  /* verilator lint_on PINMISSING */
endmodule
`default_nettype wire
