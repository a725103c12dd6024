// IODELAY.sv: Gowin delay, fixed at C_STATIC_DLY steps of 25 ps. Not modelled: adjustment.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IODELAY #(
  parameter C_STATIC_DLY = 0
) (
  output wire DO, DF,
  input  wire DI, SDTAP, SETN, VALUE
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_delay #(.PS(25.0 * C_STATIC_DLY)) u_delay (.data_i(DI), .data_o(DO));
  assign DF = 1'b0;
endmodule
