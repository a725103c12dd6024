// RAMB16_S1_S36.sv: Spartan-3 block RAM with two ports.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S1_S36 #(
  `include "pnl_spartan3_dual_ram_parameters.svh"
) (
  output wire [0:0]  DOA,
  output wire [31:0] DOB,
  output wire [3:0]  DOPB,
  input  wire [13:0] ADDRA,
  input  wire [8:0]  ADDRB,
  input  wire        CLKA, CLKB,
  input  wire [0:0]  DIA,
  input  wire [31:0] DIB,
  input  wire [3:0]  DIPB,
  input  wire        ENA, ENB, SSRA, SSRB, WEA, WEB
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int WidthA = 1, WidthB = 36;
  wire DOPA;
  wire DIPA = 0;
  `include "pnl_spartan3_dual_ram.svh"
endmodule
