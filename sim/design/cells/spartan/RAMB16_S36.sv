// RAMB16_S36.sv: Spartan-3 block RAM with one port.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S36 #(
  `include "pnl_spartan3_ram_parameters.svh"
) (
  output wire [31:0] DO,
  output wire [3:0]  DOP,
  input  wire [8:0]  ADDR,
  input  wire        CLK,
  input  wire [31:0] DI,
  input  wire [3:0]  DIP,
  input  wire        EN, SSR, WE
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Width = 36;
  `include "pnl_spartan3_ram.svh"
endmodule
