// WARMBOOT.sv: iCE40 reconfiguration, which ends the simulation.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module WARMBOOT (
  input wire BOOT, S1, S0
);
  timeunit 1ps;
  timeprecision 1ps;
  always @(posedge BOOT) if (BOOT === 1'b1) $finish;
endmodule
