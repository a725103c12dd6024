// SDP.sv: Gowin block RAM of the older kind, where A writes and B reads.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINMISSING */
module SDP #(
  `include "../gowin/pnl_gowin_ram_parameters.svh"
  parameter BIT_WIDTH_0 = 32, BIT_WIDTH_1 = 32, READ_MODE = 1'b0,
  parameter BLK_SEL = 3'b000, RESET_MODE = "SYNC"
) (
  output wire [31:0] DO,
  input  wire [31:0] DI,
  input  wire [2:0]  BLKSEL,
  input  wire [13:0] ADA, ADB,
  input  `PNL_OPEN_0 WREA, WREB,
  input  wire        CLKA, CLKB,
  input  `PNL_OPEN_1(CEA),
  input  `PNL_OPEN_1(CEB),
  input  `PNL_OPEN_1(OCE),
  input  `PNL_OPEN_0 RESETA, RESETB
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "../gowin/pnl_gowin_ram.svh"
  wire [35:0] data;
  assign DO = data;
  wire [1:0]  enable = {CEB !== 1'b0 && selects(BLKSEL, BLK_SEL),
                        CEA !== 1'b0 && selects(BLKSEL, BLK_SEL)};

  pnl_cell_gowin_ram #(
    .BYTE(8), .WRITE_A(BIT_WIDTH_0), .READ_B(BIT_WIDTH_1), .REGISTERED({READ_MODE != 0, 1'b0}),
    .RESET_MODE(RESET_MODE), .INIT(Init)
  ) u_ram (
    .a_clk_i(CLKA), .a_address_i(ADA), .a_data_i(36'(DI)), .b_clk_i(CLKB), .b_address_i(ADB),
    .b_data_o(data), .enable_i(enable), .write_i({WREB, WREA}),
    .register_enable_i({OCE !== 1'b0, 1'b0}), .reset_i({RESETB, 1'b0}));
endmodule
