// DPX9.sv: Gowin block RAM of the older kind with two ports, with bytes of 9 bits.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DPX9 #(
  `include "pnl_gowin_ram_parameters.svh"
  parameter BIT_WIDTH_0 = 18, READ_MODE0 = 1'b0, WRITE_MODE0 = 2'b00,
  parameter BIT_WIDTH_1 = 18, READ_MODE1 = 1'b0, WRITE_MODE1 = 2'b00,
  parameter BLK_SEL = 3'b000, RESET_MODE = "SYNC"
) (
  output wire [17:0] DOA, DOB,
  input  wire [17:0] DIA, DIB,
  input  wire [2:0]  BLKSEL,
  input  wire [13:0] ADA, ADB,
  input  `PNL_OPEN_0 WREA, WREB,
  input  wire        CLKA, CLKB,
  input  `PNL_OPEN_1(CEA),
  input  `PNL_OPEN_1(CEB),
  input  `PNL_OPEN_1(OCEA),
  input  `PNL_OPEN_1(OCEB),
  input  `PNL_OPEN_0 RESETA, RESETB
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_gowin_ram.svh"
  wire [35:0] a_data, b_data;
  assign DOA = a_data;
  assign DOB = b_data;
  wire [1:0]  enable = {CEB !== 1'b0 && selects(BLKSEL, BLK_SEL),
                        CEA !== 1'b0 && selects(BLKSEL, BLK_SEL)};

  localparam int Byte = 9;
  `include "pnl_gowin_dual_ram.svh"
endmodule
