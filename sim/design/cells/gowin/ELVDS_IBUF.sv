// ELVDS_IBUF.sv: Gowin emulated LVDS input. It follows the positive wire.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ELVDS_IBUF (
  output wire O,
  input  wire I, IB
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I;
endmodule
