// DELAYF.sv: ECP5 adjustable delay, fixed as a DELAYG is. Not modelled: MOVE.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DELAYF #(
  parameter DEL_MODE = "USER_DEFINED", DEL_VALUE = 0
) (
  input  wire A, LOADN, MOVE, DIRECTION,
  output wire Z, CFLAG
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_delay #(.PS(DEL_MODE == "USER_DEFINED" ? 25.0 * DEL_VALUE : 0.0)) u_delay (
    .data_i(A), .data_o(Z));
  assign CFLAG = 1'b0;
endmodule
