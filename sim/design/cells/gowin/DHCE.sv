// DHCE.sv: GW5A gate for a fast clock, which runs while CEN is low.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DHCE (
  output wire        CLKOUT,
  input  wire        CLKIN,
  input  `PNL_OPEN_0 CEN
);
  timeunit 1ps;
  timeprecision 1ps;
  wire is_open;

  pnl_cell_clock_gate #(.STAGES(4)) u_gate (
    .clk_i(CLKIN), .enable_i(CEN !== 1'b1), .clk_o(CLKOUT), .open_o(is_open));
endmodule
