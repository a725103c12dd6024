// pnl_cell_ddr.sv: a DDR output that samples both bits on the rising edge, and shows them two
// clocks later.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_ddr #(
  parameter INIT = 1'b0
) (
  input  wire clk_i,
  input  wire rst_i,
  input  wire first_i,
  input  wire second_i,
  output wire serial_o
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [5:0] line_q = {6{INIT[0]}};

  assign serial_o = line_q[0];

  always @(posedge clk_i or negedge clk_i or posedge rst_i)
    if (rst_i) line_q <= '0;
    else line_q <= clk_i ? {second_i, first_i, line_q[4:1]} : {line_q[5], line_q[5:1]};
endmodule
