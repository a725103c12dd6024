// SP.sv: Gowin block RAM with one port.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINMISSING */
module SP #(
  `include "../gowin/pnl_gowin_ram_parameters.svh"
  parameter BIT_WIDTH = 32, READ_MODE = 1'b0, WRITE_MODE = 2'b00, BLK_SEL = 3'b000, RESET_MODE = "SYNC"
) (
  output wire [31:0] DO,
  input  wire [31:0] DI,
  input  wire [2:0]  BLKSEL,
  input  wire [13:0] AD,
  input  `PNL_OPEN_0 WRE,
  input  wire        CLK,
  input  `PNL_OPEN_1(CE),
  input  `PNL_OPEN_1(OCE),
  input  `PNL_OPEN_0 RESET
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "../gowin/pnl_gowin_ram.svh"
  wire [35:0] data;
  assign DO = data;
  wire enable = CE !== 1'b0 && selects(BLKSEL, BLK_SEL);

  pnl_cell_gowin_ram #(
    .BYTE(8), .READ_A(BIT_WIDTH), .WRITE_A(BIT_WIDTH), .WRITE_MODE_A(WRITE_MODE),
    .REGISTERED(READ_MODE != 0), .RESET_MODE(RESET_MODE), .INIT(Init)
  ) u_ram (
    .a_clk_i(CLK), .a_address_i(AD), .a_data_i(36'(DI)), .a_data_o(data), .enable_i({1'b0, enable}),
    .write_i({1'b0, WRE}), .register_enable_i({1'b0, OCE !== 1'b0}), .reset_i({1'b0, RESET}));
endmodule
