// RAMB16_S2_S4.sv: Spartan-3 block RAM with two ports.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S2_S4 #(
  `include "pnl_spartan3_dual_ram_parameters.svh"
) (
  output wire [1:0]  DOA,
  output wire [3:0]  DOB,
  input  wire [12:0] ADDRA,
  input  wire [11:0] ADDRB,
  input  wire        CLKA, CLKB,
  input  wire [1:0]  DIA,
  input  wire [3:0]  DIB,
  input  wire        ENA, ENB, SSRA, SSRB, WEA, WEB
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int WidthA = 2, WidthB = 4;
  wire DOPA, DOPB;
  wire DIPA = 0, DIPB = 0;
  `include "pnl_spartan3_dual_ram.svh"
endmodule
