// edp_bench.sv: pnl_edp_tx_core behind the ports that the shim knows.
`default_nettype none
module pnl_edp_bench #(
  parameter bit EVAL_PER_EDGE = 1'b0
) (
  `include "bench_ports.svh"
);
  localparam int LinkWords = 4;

  `include "settings.svh"
  `include "transmitter_inputs.svh"
  `include "edp_pins.svh"
  `include "clocks.svh"

  pnl_edp_tx_core u_tx (.pix_rst_i(tx_rst_i), .link_rst_i(tx_rst_i), .*);
endmodule
`default_nettype wire
