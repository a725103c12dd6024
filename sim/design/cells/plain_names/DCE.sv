// DCE.sv: GW5A clock gate.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DCE (
  output wire        CLKOUT,
  input  wire        CLKIN,
  input  `PNL_OPEN_1(CE)
);
  timeunit 1ps;
  timeprecision 1ps;
  wire is_open;

  pnl_cell_clock_gate u_gate (
    .clk_i(CLKIN), .enable_i(CE !== 1'b0), .clk_o(CLKOUT), .open_o(is_open));
endmodule
