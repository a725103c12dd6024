// SB_RAM40_4K.sv: iCE40 block RAM.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_RAM40_4K #(
  parameter INIT_0 = 256'h0, INIT_1 = 256'h0, INIT_2 = 256'h0, INIT_3 = 256'h0,
  parameter INIT_4 = 256'h0, INIT_5 = 256'h0, INIT_6 = 256'h0, INIT_7 = 256'h0,
  parameter INIT_8 = 256'h0, INIT_9 = 256'h0, INIT_A = 256'h0, INIT_B = 256'h0,
  parameter INIT_C = 256'h0, INIT_D = 256'h0, INIT_E = 256'h0, INIT_F = 256'h0,
  parameter WRITE_MODE = 0, READ_MODE = 0
) (
  output wire [15:0] RDATA,
  input  wire        RCLK, RE, WCLK, WE,
  input  `PNL_OPEN_1(RCLKE),
  input  `PNL_OPEN_1(WCLKE),
  input  wire [10:0] RADDR, WADDR,
  input  wire [15:0] MASK, WDATA
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam logic [4095:0] Init = {
    256'(INIT_F), 256'(INIT_E), 256'(INIT_D), 256'(INIT_C), 256'(INIT_B), 256'(INIT_A),
    256'(INIT_9), 256'(INIT_8), 256'(INIT_7), 256'(INIT_6), 256'(INIT_5), 256'(INIT_4),
    256'(INIT_3), 256'(INIT_2), 256'(INIT_1), 256'(INIT_0)};

  pnl_cell_ice40_ram #(.WRITE_MODE(WRITE_MODE), .READ_MODE(READ_MODE), .INIT(Init)) u_ram (
    .read_clk_i(RCLK), .read_i(RE && RCLKE !== 1'b0), .read_address_i(RADDR), .data_o(RDATA),
    .write_clk_i(WCLK), .write_i(WE && WCLKE !== 1'b0), .write_address_i(WADDR), .data_i(WDATA),
    .keep_i(MASK));
endmodule
