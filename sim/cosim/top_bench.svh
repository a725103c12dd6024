// top_bench.svh: the control clock's side of a top's bench. Included inside each. Settings and
// inputs are packed as in control_twins.c, and pins as in pin_list.h.
/* verilator lint_off UNUSEDSIGNAL */
logic [31:0]   c[64], inputs;
logic [1023:0] panel_i;
logic [23:0]   pwm_period_o;
logic          pix_rst_o;
/* verilator lint_on UNUSEDSIGNAL */

// The inputs are registered like the settings, so that their logic does not run on each video edge.
always_ff @(posedge load_i) begin
  c      <= control_settings_i;
  inputs <= control_input_i;
end
for (genvar i = 0; i < 32; i++) begin : g_panel
  assign panel_i[32*i+:32] = c[i];
end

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
  .panel_i, .clk_i(control_clk_i), .rst_i(inputs[0]), .request_i(inputs[1]), \
  .self_test_i(inputs[3]), .locked_i(inputs[9]), .pwm_high_i(c[32][23:0]), \
  .pwm_period_o, .pix_clk_i, .pix_rst_o, .pattern_i(s[Pattern][3:0]), .seed_i(s[Seed][29:0]), \
  .colour_i(s[Colour][29:0]), .pixel_i, .request_o, .x_o, .y_o, .running_o, \
  .de_o, .hs_o, .vs_o, .rgb_o
`endif
