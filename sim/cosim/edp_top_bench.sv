// edp_top_bench.sv: pnl_edp_top behind the ports that the shim knows.
`default_nettype none
module pnl_edp_top_bench #(
  parameter int CLOCK_HZ = 8000000,
  parameter bit EVAL_PER_EDGE = 1'b1
) (
  `include "top_ports.svh"
);
  localparam int LinkWords = 4;

  `include "settings.svh"
  `include "transmitter_inputs.svh"
  `include "edp_pins.svh"
  `include "clocks.svh"
  `include "top_bench.svh"

  /* verilator lint_off PINMISSING */
  pnl_edp_top #(.CLOCK_HZ(CLOCK_HZ)) u_top (
    `PNL_TOP_PORTS, .psr_i, .hpd_i, .aux_i, .brightness_i, .most_swing_i, .most_emphasis_i,
    .vstretch_i, .link_clk_i, .overflow_o, .underflow_o, .code_o, .bytes_o, .k_o, .roles_o
  );
  /* verilator lint_on PINMISSING */

  assign idle_o = u_top.idle;
endmodule
`default_nettype wire
