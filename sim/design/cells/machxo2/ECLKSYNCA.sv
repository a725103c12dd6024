// ECLKSYNCA.sv: MachXO2 edge-clock gate. It stops at the next falling edge, and starts at the second.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ECLKSYNCA (
  input  wire        ECLKI,
  input  `PNL_OPEN_0 STOP,
  output wire        ECLKO
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [1:0] run_q = '0;

  always @(negedge ECLKI) run_q <= STOP === 1'b1 ? 2'b00 : {run_q[0], 1'b1};
  assign ECLKO = ECLKI && run_q[1];
endmodule
