// FDP_1.sv: AMD falling-edge flip-flop with an asynchronous preset.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module FDP_1 #(
  parameter INIT = 1'b1
) (
  output wire        Q,
  input  wire        C,
  input  wire        D,
  input  `PNL_OPEN_0 PRE
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_flip_flop #(.INIT(INIT), .ASYNC(1)) u_flip_flop (
    .clk_i(!C), .enable_i(1'b1), .rst_i(1'b0), .set_i(PRE === 1'b1), .data_i(D), .data_o(Q));
endmodule
