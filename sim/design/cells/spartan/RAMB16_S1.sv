// RAMB16_S1.sv: Spartan-3 block RAM with one port.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S1 #(
  `include "pnl_spartan3_ram_parameters.svh"
) (
  output wire [0:0]  DO,
  input  wire [13:0] ADDR,
  input  wire        CLK,
  input  wire [0:0]  DI,
  input  wire        EN, SSR, WE
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Width = 1;
  wire DOP;
  wire DIP = 0;
  `include "pnl_spartan3_ram.svh"
endmodule
