// IODELAY.sv: GW5A delay, fixed at C_STATIC_DLY steps of 12.5 ps. Not modelled: adjustment.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IODELAY #(
  parameter C_STATIC_DLY = 0, DYN_DLY_EN = "FALSE", ADAPT_EN = "FALSE"
) (
  output wire        DO, DF,
  input  wire        DI, SDTAP, VALUE,
  input  wire [7:0]  DLYSTEP
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_delay #(.PS(12.5 * C_STATIC_DLY)) u_delay (.data_i(DI), .data_o(DO));
  assign DF = 1'b0;
endmodule
