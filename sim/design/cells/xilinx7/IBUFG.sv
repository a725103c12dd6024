// IBUFG.sv: AMD input buffer.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IBUFG #(
  parameter IOSTANDARD = "DEFAULT", CAPACITANCE = "DONT_CARE", IBUF_LOW_PWR = "TRUE",
  parameter IBUF_DELAY_VALUE = "0", IFD_DELAY_VALUE = "AUTO"
) (
  output wire O,
  input  wire I
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
