// RAMB16_S2_S2.sv: Spartan-3 block RAM with two ports.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S2_S2 #(
  `include "pnl_spartan3_dual_ram_parameters.svh"
) (
  output wire [1:0]  DOA, DOB,
  input  wire [12:0] ADDRA, ADDRB,
  input  wire        CLKA, CLKB,
  input  wire [1:0]  DIA, DIB,
  input  wire        ENA, ENB, SSRA, SSRB, WEA, WEB
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int WidthA = 2, WidthB = 2;
  wire DOPA, DOPB;
  wire DIPA = 0, DIPB = 0;
  `include "pnl_spartan3_dual_ram.svh"
endmodule
