// IBUFDS_GTE2.sv: AMD input for a transceiver's reference clock. It follows the positive wire.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IBUFDS_GTE2 #(
  parameter CLKCM_CFG = "TRUE", CLKRCV_TRST = "TRUE", CLKSWING_CFG = 2'b11
) (
  output wire        O,
  output reg         ODIV2 = 0,
  input  `PNL_OPEN_0 CEB,
  input  wire        I, IB
);
  timeunit 1ps;
  timeprecision 1ps;
  assign O = I && CEB !== 1'b1;
  always @(posedge O) ODIV2 <= !ODIV2;
endmodule
