// FD.sv: AMD flip-flop.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module FD #(
  parameter INIT = 1'b0
) (
  output wire Q,
  input  wire C,
  input  wire D
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_flip_flop #(.INIT(INIT)) u_flip_flop (
    .clk_i(C), .enable_i(1'b1), .rst_i(1'b0), .set_i(1'b0), .data_i(D), .data_o(Q));
endmodule
