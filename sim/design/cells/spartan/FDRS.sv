// FDRS.sv: AMD flip-flop with a reset and a set.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module FDRS #(
  parameter INIT = 1'b0
) (
  output wire        Q,
  input  wire        C,
  input  wire        D,
  input  `PNL_OPEN_0 R,
  input  `PNL_OPEN_0 S
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_flip_flop #(.INIT(INIT)) u_flip_flop (
    .clk_i(C), .enable_i(1'b1), .rst_i(R === 1'b1), .set_i(S === 1'b1), .data_i(D), .data_o(Q));
endmodule
