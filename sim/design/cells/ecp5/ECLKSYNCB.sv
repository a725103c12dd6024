// ECLKSYNCB.sv: ECP5 edge-clock gate.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ECLKSYNCB (
  input  wire        ECLKI,
  input  `PNL_OPEN_0 STOP,
  output wire        ECLKO
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [3:0] run_q = '0;

  always @(negedge ECLKI) run_q <= {run_q[2:0], STOP !== 1'b1};
  assign ECLKO = ECLKI && run_q[3];
endmodule
