// xpm_memory_spram.sv: AMD's macro for a RAM with one port. Not modelled: sleep, ECC.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINMISSING */
module xpm_memory_spram #(
  parameter WRITE_DATA_WIDTH_A = 32, BYTE_WRITE_WIDTH_A = 32,
  parameter READ_DATA_WIDTH_A = 32, READ_LATENCY_A = 2, READ_RESET_VALUE_A = "0",
  parameter RST_MODE_A = "SYNC", WRITE_MODE_A = "read_first",
  `include "pnl_xpm_memory_parameters.svh"
) (
  input  wire sleep,
  input  wire clka, rsta, ena,
  input  `PNL_OPEN_1(regcea),
  input  wire [WRITE_DATA_WIDTH_A/BYTE_WRITE_WIDTH_A-1:0] wea,
  input  wire [ADDR_WIDTH_A-1:0] addra,
  input  wire [WRITE_DATA_WIDTH_A-1:0] dina,
  input  wire injectsbiterra, injectdbiterra,
  output wire [READ_DATA_WIDTH_A-1:0] douta,
  output wire sbiterra, dbiterra
);
  timeunit 1ps;
  timeprecision 1ps;
  assign {sbiterra, dbiterra} = '0;

  pnl_cell_xpm_memory #(
    .WRITE_A(WRITE_DATA_WIDTH_A), .LANES_A(WRITE_DATA_WIDTH_A / BYTE_WRITE_WIDTH_A),
    .READ_A(READ_DATA_WIDTH_A), .LATENCY_A(READ_LATENCY_A), .RST_MODE_A(RST_MODE_A),
    .RESET_VALUE_A(READ_RESET_VALUE_A), .WRITE_MODE_A(WRITE_MODE_A),
    .SIZE(MEMORY_SIZE), .INIT_FILE(MEMORY_INIT_FILE), .INIT_PARAM(MEMORY_INIT_PARAM),
    .ECC_MODE(ECC_MODE), .NO_INIT(IGNORE_INIT_SYNTH != 0)
  ) u_ram (
    .a_clk_i(clka), .a_address_i(32'(addra)), .a_write_i(wea), .a_data_i(dina), .a_data_o(douta),
    .enable_i({1'b0, ena}), .reset_i({1'b0, rsta}),
    .register_enable_i({1'b0, regcea !== 1'b0}));
endmodule
