// xpm_memory_sdpram.sv: AMD's macro for a RAM where A writes and B reads. Not modelled: sleep, ECC.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINMISSING */
module xpm_memory_sdpram #(
  parameter ADDR_WIDTH_B = 6, CLOCKING_MODE = "common_clock",
  parameter WRITE_DATA_WIDTH_A = 32, BYTE_WRITE_WIDTH_A = 32,
  parameter READ_DATA_WIDTH_B = 32, READ_LATENCY_B = 2, READ_RESET_VALUE_B = "0",
  parameter RST_MODE_B = "SYNC", WRITE_MODE_B = "no_change",
  `include "pnl_xpm_memory_parameters.svh"
) (
  input  wire sleep,
  input  wire clka, ena,
  input  wire [WRITE_DATA_WIDTH_A/BYTE_WRITE_WIDTH_A-1:0] wea,
  input  wire [ADDR_WIDTH_A-1:0] addra,
  input  wire [WRITE_DATA_WIDTH_A-1:0] dina,
  input  wire injectsbiterra, injectdbiterra,
  input  wire clkb, rstb, enb,
  input  `PNL_OPEN_1(regceb),
  input  wire [ADDR_WIDTH_B-1:0] addrb,
  output wire [READ_DATA_WIDTH_B-1:0] doutb,
  output wire sbiterrb, dbiterrb
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam bit Independent = upper(CLOCKING_MODE) == "INDEPENDENT_CLOCK";
  wire b_clk = Independent ? clkb : clka;
  assign {sbiterrb, dbiterrb} = '0;

  pnl_cell_xpm_memory #(
    .WRITE_A(WRITE_DATA_WIDTH_A), .LANES_A(WRITE_DATA_WIDTH_A / BYTE_WRITE_WIDTH_A),
    .READ_B(READ_DATA_WIDTH_B), .LATENCY_B(READ_LATENCY_B), .RST_MODE_B(RST_MODE_B),
    .RESET_VALUE_B(READ_RESET_VALUE_B), .WRITE_MODE_B(WRITE_MODE_B),
    .SIZE(MEMORY_SIZE), .INIT_FILE(MEMORY_INIT_FILE), .INIT_PARAM(MEMORY_INIT_PARAM),
    .ECC_MODE(ECC_MODE), .NO_INIT(IGNORE_INIT_SYNTH != 0)
  ) u_ram (
    .a_clk_i(clka), .a_address_i(32'(addra)), .a_write_i(wea), .a_data_i(dina),
    .b_clk_i(b_clk), .b_address_i(32'(addrb)), .b_data_o(doutb),
    .enable_i({enb, ena}), .reset_i({rstb, 1'b0}),
    .register_enable_i({regceb !== 1'b0, 1'b0}));
endmodule
