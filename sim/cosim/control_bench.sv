// control_bench.sv: pnl_control_core behind the ports that the shim expects. Settings and inputs
// are packed as in input_list.h, and pins as in pin_list.h.
`default_nettype none
module pnl_control_bench #(
  parameter bit EVAL_PER_EDGE = 1'b1
) (
  input  logic        load_i,
  input  logic [31:0] settings_i[64],
  input  logic        clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [31:0] input_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [63:0] pixel_pins_o[4],
  output logic [63:0] link_pins_o[4]
);
  `include "settings.svh"
  `include "control_inputs.svh"
  /* verilator lint_off UNUSEDSIGNAL */
  `include "control_pins.svh"
  /* verilator lint_on UNUSEDSIGNAL */

  logic [383:0] sdp_o;

  pnl_control_core u_control (.*);

  assign pixel_pins_o[0] = pixel_word0;
  assign pixel_pins_o[1] = '0;
  assign pixel_pins_o[2] = sdp_o[63:0];
  assign pixel_pins_o[3] = sdp_o[127:64];
  for (genvar n = 0; n < 4; n++) begin : g_sdp
    assign link_pins_o[n] = sdp_o[128+64*n+:64];
  end
endmodule
`default_nettype wire
