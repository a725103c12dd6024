// IBUFDS_DIFF_OUT.sv: AMD differential input with both outputs. They follow the positive wire.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IBUFDS_DIFF_OUT #(
  parameter IOSTANDARD = "DEFAULT", IBUF_LOW_PWR = "TRUE", DIFF_TERM = "FALSE", DQS_BIAS = "FALSE"
) (
  output wire O, OB,
  input  wire I, IB
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O  = I;
  assign OB = !I;
endmodule
