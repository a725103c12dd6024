// top_ports.svh: the ports of a top's bench: a set for the control clock, and a transmitter's.
input  logic [31:0] control_settings_i[64],
input  logic        control_clk_i,
/* verilator lint_off UNUSEDSIGNAL */
input  logic [31:0] control_input_i,
/* verilator lint_on UNUSEDSIGNAL */
output logic [63:0] control_pins_o,
output logic [31:0] clock_hz_o,
`include "bench_ports.svh"
