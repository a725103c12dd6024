// RAMB16_S9_S9.sv: Spartan-3 block RAM with two ports.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S9_S9 #(
  `include "pnl_spartan3_dual_ram_parameters.svh"
) (
  output wire [7:0]  DOA, DOB,
  output wire [0:0]  DOPA, DOPB,
  input  wire [10:0] ADDRA, ADDRB,
  input  wire        CLKA, CLKB,
  input  wire [7:0]  DIA, DIB,
  input  wire [0:0]  DIPA, DIPB,
  input  wire        ENA, ENB, SSRA, SSRB, WEA, WEB
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int WidthA = 9, WidthB = 9;
  `include "pnl_spartan3_dual_ram.svh"
endmodule
