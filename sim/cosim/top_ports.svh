// top_ports.svh: the ports of a top's bench: those of any bench, and a second set for the control clock.
input  logic        load_i,
input  logic [31:0] settings_i[64], control_settings_i[64],
input  logic        pix_clk_i, link_clk_i, control_clk_i,
/* verilator lint_off UNUSEDSIGNAL */
input  logic [31:0] input_i, control_input_i,
/* verilator lint_on UNUSEDSIGNAL */
output logic [63:0] pixel_pins_o[4], link_pins_o[4], control_pins_o,
output logic [31:0] clock_hz_o
