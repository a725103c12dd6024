// DP8KC.sv: MachXO2 block RAM with two ports.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DP8KC #(
  `include "pnl_cell_lattice_ram_parameters.svh"
  parameter DATA_WIDTH_A = 9, REGMODE_A = "NOREG", WRITEMODE_A = "NORMAL", CSDECODE_A = "0b000",
  parameter DATA_WIDTH_B = 9, REGMODE_B = "NOREG", WRITEMODE_B = "NORMAL", CSDECODE_B = "0b000",
  parameter RESETMODE = "SYNC",
  // The rest are accepted and ignored.
  parameter GSR = "ENABLED", ASYNC_RESET_RELEASE = "SYNC", INIT_DATA = "STATIC"
) (
  input  wire DIA8, DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0,
  input  wire ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3, ADA2, ADA1, ADA0,
  input  `PNL_OPEN_1(CEA),
  input  `PNL_OPEN_1(OCEA),
  input  wire CLKA,
  input  `PNL_OPEN_0 WEA, CSA2, CSA1, CSA0, RSTA,
  input  wire DIB8, DIB7, DIB6, DIB5, DIB4, DIB3, DIB2, DIB1, DIB0,
  input  wire ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3, ADB2, ADB1, ADB0,
  input  `PNL_OPEN_1(CEB),
  input  `PNL_OPEN_1(OCEB),
  input  wire CLKB,
  input  `PNL_OPEN_0 WEB, CSB2, CSB1, CSB0, RSTB,
  output wire DOA8, DOA7, DOA6, DOA5, DOA4, DOA3, DOA2, DOA1, DOA0,
  output wire DOB8, DOB7, DOB6, DOB5, DOB4, DOB3, DOB2, DOB1, DOB0
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_lattice_ram_contents.svh"
  wire [12:0] a_address = {ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3, ADA2,
      ADA1, ADA0};
  wire [8:0] a_in = {DIA8, DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0};
  wire [12:0] b_address = {ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3, ADB2,
      ADB1, ADB0};
  wire [8:0] b_in = {DIB8, DIB7, DIB6, DIB5, DIB4, DIB3, DIB2, DIB1, DIB0};
  wire [8:0] a_out, b_out;
  assign {DOA8, DOA7, DOA6, DOA5, DOA4, DOA3, DOA2, DOA1, DOA0} = a_out;
  assign {DOB8, DOB7, DOB6, DOB5, DOB4, DOB3, DOB2, DOB1, DOB0} = b_out;

  pnl_cell_lattice_ram #(
    .PINS(9), .RESETMODE(RESETMODE), .INIT(Init),
    .WIDTH_A(DATA_WIDTH_A), .REGMODE_A(REGMODE_A), .WRITEMODE_A(WRITEMODE_A), .CSDECODE_A(CSDECODE_A),
    .WIDTH_B(DATA_WIDTH_B), .REGMODE_B(REGMODE_B), .WRITEMODE_B(WRITEMODE_B), .CSDECODE_B(CSDECODE_B)
  ) u_ram (
    .a_clk_i(CLKA), .a_address_i(14'(a_address)), .a_select_i({CSA2, CSA1, CSA0}),
    .b_clk_i(CLKB), .b_address_i(14'(b_address)), .b_select_i({CSB2, CSB1, CSB0}),
    .a_data_i(a_in), .b_data_i(b_in), .a_data_o(a_out), .b_data_o(b_out),
    .enable_i({CEB !== 1'b0, CEA !== 1'b0}),
    .register_enable_i({OCEB !== 1'b0, OCEA !== 1'b0}),
    .write_i({WEB, WEA}),
    .reset_i({RSTB, RSTA}));
endmodule
