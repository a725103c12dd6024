// reset_bridge.sv: brings a reset to a clock that may be stopped. Twin of reset_bridge.h.
// rst_o rises with rst_i, and falls on the STAGESth edge after it. The start value is for
// simulators, which miss an input that is high from the start.
`default_nettype none
module pnl_reset_bridge #(
  parameter int STAGES = 4  // At least 2
) (
  input  logic clk_i,
  input  logic rst_i,  // Asynchronous, and free of glitches
  output logic rst_o
);
  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [STAGES-1:0] stages_q = '1;

  assign rst_o = stages_q[STAGES-1];

  /* verilator lint_off SYNCASYNCNET */
  always_ff @(posedge clk_i or posedge rst_i) begin
    if (rst_i) stages_q <= '1;
    else stages_q <= stages_q << 1;
  end
  /* verilator lint_on SYNCASYNCNET */
endmodule
`default_nettype wire
