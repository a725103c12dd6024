// pROMX9.sv: Gowin block ROM, with bytes of 9 bits.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINMISSING */
module pROMX9 #(
  `include "pnl_gowin_ram_parameters.svh"
  parameter BIT_WIDTH = 36, READ_MODE = 1'b0, RESET_MODE = "SYNC"
) (
  output wire [35:0] DO,
  input  wire [13:0] AD,
  input  wire        CLK,
  input  `PNL_OPEN_1(CE),
  input  `PNL_OPEN_1(OCE),
  input  `PNL_OPEN_0 RESET
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_gowin_ram.svh"
  wire [35:0] data;
  assign DO = data;
  wire enable = CE !== 1'b0;

  pnl_cell_gowin_ram #(
    .BYTE(9), .READ_A(BIT_WIDTH), .REGISTERED(READ_MODE != 0), .RESET_MODE(RESET_MODE), .INIT(Init)
  ) u_ram (
    .a_clk_i(CLK), .a_address_i(AD), .a_data_o(data), .enable_i({1'b0, enable}),
    .write_i(2'b00), .register_enable_i({1'b0, OCE !== 1'b0}), .reset_i({1'b0, RESET}));
endmodule
