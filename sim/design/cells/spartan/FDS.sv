// FDS.sv: AMD flip-flop with a set.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module FDS #(
  parameter INIT = 1'b1
) (
  output wire        Q,
  input  wire        C,
  input  wire        D,
  input  `PNL_OPEN_0 S
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_flip_flop #(.INIT(INIT)) u_flip_flop (
    .clk_i(C), .enable_i(1'b1), .rst_i(1'b0), .set_i(S === 1'b1), .data_i(D), .data_o(Q));
endmodule
