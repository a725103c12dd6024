// RAMB18E1.sv: AMD 7-series block RAM of 18 kbit.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB18E1 #(
  `include "pnl_xilinx7_ram_parameters.svh"
) (
  output wire [15:0] DOADO, DOBDO,
  output wire [1:0]  DOPADOP, DOPBDOP,
  input  wire [13:0] ADDRARDADDR, ADDRBWRADDR,
  input  wire        CLKARDCLK, CLKBWRCLK,
  input  wire [15:0] DIADI, DIBDI,
  input  wire [1:0]  DIPADIP, DIPBDIP,
  input  `PNL_OPEN_0 ENARDEN, ENBWREN,
  input  `PNL_OPEN_1(REGCEAREGCE),
  input  `PNL_OPEN_1(REGCEB),
  input  `PNL_OPEN_0 RSTRAMARSTRAM, RSTRAMB, RSTREGARSTREG, RSTREGB,
  input  wire [1:0]  WEA,
  input  wire [3:0]  WEBWE
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Bytes = 2;
  wire [1:0] selected = 2'b11;
  `include "pnl_xilinx7_ram.svh"
  assign {DOBDO, DOADO} = data;
endmodule
