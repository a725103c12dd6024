// lvds_bench.sv: pnl_lvds_tx behind the ports that the shim knows.
`default_nettype none
module pnl_lvds_bench #(
  parameter bit EVAL_PER_EDGE = 1'b0
) (
  `include "bench_ports.svh"
);
  localparam int LinkWords = 1;

  `include "settings.svh"
  `include "transmitter_inputs.svh"
  `include "lvds_pins.svh"
  `include "clocks.svh"

  pnl_lvds_tx u_tx (.bit_clk_i(link_clk_i), .rst_i(tx_rst_i), .*);
endmodule
`default_nettype wire
