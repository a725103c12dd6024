// RAMB16_S18.sv: Spartan-3 block RAM with one port.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB16_S18 #(
  `include "pnl_spartan3_ram_parameters.svh"
) (
  output wire [15:0] DO,
  output wire [1:0]  DOP,
  input  wire [9:0]  ADDR,
  input  wire        CLK,
  input  wire [15:0] DI,
  input  wire [1:0]  DIP,
  input  wire        EN, SSR, WE
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Width = 18;
  `include "pnl_spartan3_ram.svh"
endmodule
