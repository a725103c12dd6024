// DELAYG.sv: ECP5 delay of 25 ps a step. The modes that cancel a clock tree's delay are wires.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DELAYG #(
  parameter DEL_MODE = "USER_DEFINED", DEL_VALUE = 0
) (
  input  wire A,
  output wire Z
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_delay #(.PS(DEL_MODE == "USER_DEFINED" ? 25.0 * DEL_VALUE : 0.0)) u_delay (
    .data_i(A), .data_o(Z));
endmodule
