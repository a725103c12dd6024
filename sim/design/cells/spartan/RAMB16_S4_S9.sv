// RAMB16_S4_S9.sv: Spartan-3 block RAM with two ports.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S4_S9 #(
  `include "pnl_spartan3_dual_ram_parameters.svh"
) (
  output wire [3:0]  DOA,
  output wire [7:0]  DOB,
  output wire [0:0]  DOPB,
  input  wire [11:0] ADDRA,
  input  wire [10:0] ADDRB,
  input  wire        CLKA, CLKB,
  input  wire [3:0]  DIA,
  input  wire [7:0]  DIB,
  input  wire [0:0]  DIPB,
  input  wire        ENA, ENB, SSRA, SSRB, WEA, WEB
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int WidthA = 4, WidthB = 9;
  wire DOPA;
  wire DIPA = 0;
  `include "pnl_spartan3_dual_ram.svh"
endmodule
