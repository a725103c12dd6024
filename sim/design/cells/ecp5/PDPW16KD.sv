// PDPW16KD.sv: ECP5 block RAM with a wide write port and a read port. A read of
// 36 bits has its low half on the high pins.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PDPW16KD #(
  `include "pnl_cell_lattice_ram_parameters.svh"
  parameter DATA_WIDTH_W = 36, DATA_WIDTH_R = 36, REGMODE = "NOREG", RESETMODE = "SYNC",
  parameter CSDECODE_W = "0b000", CSDECODE_R = "0b000", CLKWMUX = "CLKW", CLKRMUX = "CLKR",
  // The rest are accepted and ignored.
  parameter GSR = "ENABLED", ASYNC_RESET_RELEASE = "SYNC", INIT_DATA = "STATIC"
) (
  input  wire DI35, DI34, DI33, DI32, DI31, DI30, DI29, DI28, DI27, DI26, DI25, DI24, DI23, DI22,
              DI21, DI20, DI19, DI18, DI17, DI16, DI15, DI14, DI13, DI12, DI11, DI10, DI9, DI8, DI7,
              DI6, DI5, DI4, DI3, DI2, DI1, DI0,
  input  wire ADW8, ADW7, ADW6, ADW5, ADW4, ADW3, ADW2, ADW1, ADW0, BE3, BE2, BE1, BE0,
  input  `PNL_OPEN_1(CEW),
  input  wire CLKW,
  input  `PNL_OPEN_0 CSW2, CSW1, CSW0,
  input  wire ADR13, ADR12, ADR11, ADR10, ADR9, ADR8, ADR7, ADR6, ADR5, ADR4, ADR3, ADR2, ADR1, ADR0,
  input  `PNL_OPEN_1(CER),
  input  `PNL_OPEN_1(OCER),
  input  wire CLKR,
  input  `PNL_OPEN_0 CSR2, CSR1, CSR0, RST,
  output wire DO35, DO34, DO33, DO32, DO31, DO30, DO29, DO28, DO27, DO26, DO25, DO24, DO23, DO22,
              DO21, DO20, DO19, DO18, DO17, DO16, DO15, DO14, DO13, DO12, DO11, DO10, DO9, DO8, DO7,
              DO6, DO5, DO4, DO3, DO2, DO1, DO0
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_lattice_ram_contents.svh"
  wire [13:0] write_address = {ADW8, ADW7, ADW6, ADW5, ADW4, ADW3, ADW2, ADW1, ADW0, 1'b0, BE3, BE2,
      BE1, BE0};
  wire [13:0] read_address = {ADR13, ADR12, ADR11, ADR10, ADR9, ADR8, ADR7, ADR6, ADR5, ADR4, ADR3,
      ADR2, ADR1, ADR0};
  wire [35:0] data = {DI35, DI34, DI33, DI32, DI31, DI30, DI29, DI28, DI27, DI26, DI25, DI24, DI23,
      DI22, DI21, DI20, DI19, DI18, DI17, DI16, DI15, DI14, DI13, DI12, DI11, DI10, DI9, DI8, DI7,
      DI6, DI5, DI4, DI3, DI2, DI1, DI0};
  wire [17:0] a_out, b_out;
  assign {DO35, DO34, DO33, DO32, DO31, DO30, DO29, DO28, DO27, DO26, DO25, DO24, DO23, DO22, DO21,
          DO20, DO19, DO18} = a_out;
  assign {DO17, DO16, DO15, DO14, DO13, DO12, DO11, DO10, DO9, DO8, DO7, DO6, DO5, DO4, DO3, DO2,
          DO1, DO0} = b_out;

  pnl_cell_lattice_ram #(
    .PINS(18), .WIDTH_A(DATA_WIDTH_W), .CSDECODE_A(CSDECODE_W), .WIDTH_B(DATA_WIDTH_R),
    .CSDECODE_B(CSDECODE_R), .REGMODE_B(REGMODE), .RESETMODE(RESETMODE), .INIT(Init)
  ) u_ram (
    .a_clk_i(CLKW ^ (CLKWMUX == "INV")), .a_address_i(write_address), .a_select_i({CSW2, CSW1, CSW0}),
    .b_clk_i(CLKR ^ (CLKRMUX == "INV")), .b_address_i(read_address), .b_select_i({CSR2, CSR1, CSR0}),
    .a_data_i(data[17:0]), .b_data_i(data[35:18]), .a_data_o(a_out), .b_data_o(b_out),
    .enable_i({CER !== 1'b0, CEW !== 1'b0}), .register_enable_i({OCER !== 1'b0, 1'b0}),
    .write_i(2'b01), .reset_i({RST, 1'b0}));
endmodule
