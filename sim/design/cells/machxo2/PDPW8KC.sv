// PDPW8KC.sv: MachXO2 block RAM with a wide write port and a read port. A read of
// 18 bits has its low half on the high pins.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PDPW8KC #(
  `include "pnl_cell_lattice_ram_parameters.svh"
  parameter DATA_WIDTH_W = 18, DATA_WIDTH_R = 9, REGMODE = "NOREG", RESETMODE = "SYNC",
  parameter CSDECODE_W = "0b000", CSDECODE_R = "0b000",
  // The rest are accepted and ignored.
  parameter GSR = "ENABLED", ASYNC_RESET_RELEASE = "SYNC", INIT_DATA = "STATIC"
) (
  input  wire DI17, DI16, DI15, DI14, DI13, DI12, DI11, DI10, DI9, DI8, DI7, DI6, DI5, DI4, DI3,
              DI2, DI1, DI0,
  input  wire ADW8, ADW7, ADW6, ADW5, ADW4, ADW3, ADW2, ADW1, ADW0, BE1, BE0,
  input  `PNL_OPEN_1(CEW),
  input  wire CLKW,
  input  `PNL_OPEN_0 CSW2, CSW1, CSW0,
  input  wire ADR12, ADR11, ADR10, ADR9, ADR8, ADR7, ADR6, ADR5, ADR4, ADR3, ADR2, ADR1, ADR0,
  input  `PNL_OPEN_1(CER),
  input  `PNL_OPEN_1(OCER),
  input  wire CLKR,
  input  `PNL_OPEN_0 CSR2, CSR1, CSR0, RST,
  output wire DO17, DO16, DO15, DO14, DO13, DO12, DO11, DO10, DO9, DO8, DO7, DO6, DO5, DO4, DO3,
              DO2, DO1, DO0
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_lattice_ram_contents.svh"
  wire [13:0] write_address = {ADW8, ADW7, ADW6, ADW5, ADW4, ADW3, ADW2, ADW1, ADW0, 2'b00, BE1,
      BE0};
  wire [13:0] read_address = {ADR12, ADR11, ADR10, ADR9, ADR8, ADR7, ADR6, ADR5, ADR4, ADR3, ADR2,
      ADR1, ADR0};
  wire [17:0] data = {DI17, DI16, DI15, DI14, DI13, DI12, DI11, DI10, DI9, DI8, DI7, DI6, DI5, DI4,
      DI3, DI2, DI1, DI0};
  wire [8:0] a_out, b_out;
  assign {DO17, DO16, DO15, DO14, DO13, DO12, DO11, DO10, DO9} = a_out;
  assign {DO8, DO7, DO6, DO5, DO4, DO3, DO2, DO1, DO0} = b_out;

  pnl_cell_lattice_ram #(
    .PINS(9), .WIDTH_A(DATA_WIDTH_W), .CSDECODE_A(CSDECODE_W), .WIDTH_B(DATA_WIDTH_R),
    .CSDECODE_B(CSDECODE_R), .REGMODE_B(REGMODE), .RESETMODE(RESETMODE), .INIT(Init)
  ) u_ram (
    .a_clk_i(CLKW), .a_address_i(write_address), .a_select_i({CSW2, CSW1, CSW0}),
    .b_clk_i(CLKR), .b_address_i(read_address), .b_select_i({CSR2, CSR1, CSR0}),
    .a_data_i(data[8:0]), .b_data_i(data[17:9]), .a_data_o(a_out), .b_data_o(b_out),
    .enable_i({CER !== 1'b0, CEW !== 1'b0}), .register_enable_i({OCER !== 1'b0, 1'b0}),
    .write_i(2'b01), .reset_i({RST, 1'b0}));
endmodule
