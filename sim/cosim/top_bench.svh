// top_bench.svh: the control clock's side of a top's bench. Included inside each. Settings and
// inputs are packed as in input_list.h, and pins as in pin_list.h.
/* verilator lint_off UNUSEDSIGNAL */
logic [31:0] c[64], inputs;
logic [23:0] pwm_period_o;
logic        pix_rst_o;
/* verilator lint_on UNUSEDSIGNAL */

// The inputs are registered like the settings, so that their logic does not run on each video edge.
always_ff @(posedge load_i) begin
  c      <= control_settings_i;
  inputs <= control_input_i;
end
`include "top_inputs.svh"

assign clock_hz_o = CLOCK_HZ;

// Some of the control block's outputs are not ports of the top, so all are tapped inside it.
if (1) begin : g_control
  /* verilator lint_off UNUSEDSIGNAL */
  /* verilator lint_off VARHIDDEN */
  `include "control_pins.svh"
  `include "control_taps.svh"
  /* verilator lint_on VARHIDDEN */
  /* verilator lint_on UNUSEDSIGNAL */
  assign control_pins_o = pixel_word0;
end

`ifndef PNL_TOP_PORTS
`define PNL_TOP_PORTS \
  .panel_i, .clk_i(control_clk_i), .rst_i, .request_i, .self_test_i, .locked_i(pll_ready_i), \
  .pwm_high_i, .pwm_period_o, .pix_clk_i, .pix_rst_o, .pattern_i, .seed_i, .colour_i, .pixel_i, \
  .request_o, .x_o, .y_o, .running_o, .de_o, .hs_o, .vs_o, .rgb_o
`endif
