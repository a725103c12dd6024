// block_ports.svh: the ports of every bench in block_benches.sv. See blocks.h.
/* verilator lint_off UNUSEDSIGNAL */
input  logic        clk_i, skip_i,
input  logic [31:0] in_i[44], skips_i[7],
/* verilator lint_on UNUSEDSIGNAL */
output logic [31:0] out_o[44]
