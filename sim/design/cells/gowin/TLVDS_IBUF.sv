// TLVDS_IBUF.sv: Gowin true LVDS input. It follows the positive wire.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module TLVDS_IBUF (
  output wire O,
  input  wire I, IB
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
