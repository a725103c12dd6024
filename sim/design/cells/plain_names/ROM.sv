// ROM.sv: Gowin block ROM of the older kind.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINMISSING */
module ROM #(
  `include "../gowin/pnl_gowin_ram_parameters.svh"
  parameter BIT_WIDTH = 32, READ_MODE = 1'b0, BLK_SEL = 3'b000, RESET_MODE = "SYNC"
) (
  output wire [31:0] DO,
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
    .BYTE(8), .READ_A(BIT_WIDTH), .REGISTERED(READ_MODE != 0), .RESET_MODE(RESET_MODE), .INIT(Init)
  ) u_ram (
    .a_clk_i(CLK), .a_address_i(AD), .a_data_o(data), .enable_i({1'b0, enable}),
    .write_i({1'b0, WRE}), .register_enable_i({1'b0, OCE !== 1'b0}), .reset_i({1'b0, RESET}));
endmodule
