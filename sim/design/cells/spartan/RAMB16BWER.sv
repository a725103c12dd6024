// RAMB16BWER.sv: Spartan-6 block RAM of 18 kbit.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16BWER #(
  `include "pnl_spartan6_ram_parameters.svh"
) (
  output wire [31:0] DOA, DOB,
  output wire [3:0]  DOPA, DOPB,
  input  wire [13:0] ADDRA, ADDRB,
  input  wire        CLKA, CLKB,
  input  wire [31:0] DIA, DIB,
  input  wire [3:0]  DIPA, DIPB,
  input  `PNL_OPEN_0 ENA, ENB,
  input  `PNL_OPEN_1(REGCEA),
  input  `PNL_OPEN_1(REGCEB),
  input  `PNL_OPEN_0 RSTA, RSTB,
  input  wire [3:0]  WEA, WEB
);
  timeunit 1ps;
  timeprecision 1ps;
  wire [1:0] reset = {RSTB, RSTA}, enable = {ENB, ENA};
  wire [1:0] register_enable = {REGCEB !== 1'b0, REGCEA !== 1'b0};
  `include "pnl_spartan6_ram.svh"
  assign {DOPA, DOA} = {a_parity[3:0], a_data[31:0]};
  assign {DOPB, DOB} = {b_parity[3:0], b_data[31:0]};

  pnl_cell_amd_ram #(
    .READ_A(DATA_WIDTH_A), .WRITE_A(DATA_WIDTH_A), .WRITE_MODE_A(WRITE_MODE_A),
    .READ_B(DATA_WIDTH_B), .WRITE_B(DATA_WIDTH_B), .WRITE_MODE_B(WRITE_MODE_B),
    .INIT_A(INIT_A), .SRVAL_A(SRVAL_A), .INIT_B(INIT_B), .SRVAL_B(SRVAL_B),
    .REGISTERED({DOB_REG == 1, DOA_REG == 1}), .ASYNC(Async),
    .INIT(Init), .INITP(InitParity), .INIT_FILE(INIT_FILE)
  ) u_ram (
    .a_clk_i(CLKA), .a_address_i(15'(ADDRA)), .a_write_i(8'(WEA)), .a_data_i(64'(DIA)),
    .a_parity_i(8'(DIPA)), .a_data_o(a_data), .a_parity_o(a_parity),
    .b_clk_i(CLKB), .b_address_i(15'(ADDRB)), .b_write_i(8'(WEB)), .b_data_i(64'(DIB)),
    .b_parity_i(8'(DIPB)), .b_data_o(b_data), .b_parity_o(b_parity),
    .enable_i(enable), .reset_i(latch_reset), .register_enable_i(register_enable),
    .register_reset_i(register_reset));
endmodule
