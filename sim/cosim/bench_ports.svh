// bench_ports.svh: the ports of a transmitter's bench. Pins are packed as in pin_list.h.
input  logic        load_i,
input  logic [31:0] settings_i[64],
`ifdef PNL_PLAIN_CLOCKS
input  logic        pix_clk_i, link_clk_i,  // For the benchmark's baselines
`else
input  logic        start_i,                // Either edge plays the batch: see clocks.svh
input  chandle      batch_i,
`endif
output logic [63:0] pixel_pins_o[4],
output logic [63:0] link_pins_o[4]
