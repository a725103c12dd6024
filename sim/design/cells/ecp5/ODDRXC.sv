// ODDRXC.sv: DDR output of the XP2 and ECP2. Both bits are sampled on the rising edge, and DA shows from
// the falling one. RST clears only DA.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDRXC (
  input  wire        DA, DB, CLK,
  input  `PNL_OPEN_0 RST,
  output reg         Q = 0
);
  timeunit 1ps;
  timeprecision 1ps;
  logic first_q = 0, second_q = 0;

  always @(posedge CLK or negedge CLK)
    if (CLK) {Q, first_q, second_q} <= {second_q, DA && RST !== 1'b1, DB};
    else Q <= first_q;
endmodule
