// timing_tied.sv: pnl_timing with the mode of panel.vh, from `panelsim export --as verilog`.
`default_nettype none
module pnl_timing_tied (
  input  logic        clk_i,
  input  logic        rst_i, run_i,
  output logic        running_o, active_o, line_start_o, frame_start_o,
  output logic [15:0] x_o, y_o, width_o, height_o,
  output logic        de_o, hs_o, vs_o
);
  `include "panel.vh"

  // Registered, so that the paths from them count towards Fmax.
  logic rst_q, run_q;
  always_ff @(posedge clk_i) {rst_q, run_q} <= {rst_i, run_i};

  pnl_timing u_timing (
    .clk_i, .rst_i(rst_q), .run_i(run_q),
    `include "mode_ports.svh"
    .running_o, .active_o, .line_start_o, .frame_start_o, .x_o, .y_o, .width_o, .height_o,
    .de_o, .hs_o, .vs_o
  );
endmodule
`default_nettype wire
