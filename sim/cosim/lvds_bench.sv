// lvds_bench.sv: pnl_lvds_tx behind the ports that the shim knows.
`default_nettype none
module pnl_lvds_bench #(
  parameter bit EVAL_PER_EDGE = 1'b0
) (
  `include "bench_ports.svh"
);
  localparam int LinkWords = 1;

  `include "settings.svh"
  `include "lvds_pins.svh"
  `include "clocks.svh"

  pnl_lvds_tx u_tx (
    .pix_clk_i, .bit_clk_i(link_clk_i), .rst_i(s[Rst][0]), `PNL_VIDEO_PORTS,
    .mapping_i(s[Mapping][2:0]), .mirror_i(s[Mirror][0]), .dual_i(s[Dual][0]), .*
  );
endmodule
`default_nettype wire
