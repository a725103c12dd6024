// IBUFGDS.sv: AMD differential input. It follows the positive wire.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IBUFGDS #(
  parameter IOSTANDARD = "DEFAULT", CAPACITANCE = "DONT_CARE", IBUF_LOW_PWR = "TRUE",
  parameter IBUF_DELAY_VALUE = "0", IFD_DELAY_VALUE = "AUTO", DIFF_TERM = "FALSE", DQS_BIAS = "FALSE"
) (
  output wire O,
  input  wire I, IB
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
