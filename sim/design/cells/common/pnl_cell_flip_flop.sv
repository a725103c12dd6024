// pnl_cell_flip_flop.sv: a flip-flop whose reset wins over its set.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module pnl_cell_flip_flop #(
  parameter INIT = 1'b0,
  parameter ASYNC = 0
) (
  input  wire clk_i,
  input  wire enable_i,
  input  wire rst_i,
  input  wire set_i,
  input  wire data_i,
  output reg  data_o = INIT[0]
);
  timeunit 1ps;
  timeprecision 1ps;
  wire rst_now = ASYNC && rst_i, set_now = ASYNC && set_i && !rst_i;

  always @(posedge clk_i or posedge rst_now or posedge set_now)
    if (rst_i) data_o <= 0;
    else if (set_i) data_o <= 1;
    else if (enable_i) data_o <= data_i;
endmodule
