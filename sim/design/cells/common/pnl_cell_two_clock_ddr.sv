// pnl_cell_two_clock_ddr.sv: a DDR output with a clock for each bit. Reset wins over set.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module pnl_cell_two_clock_ddr #(
  parameter INIT = 1'b0,
  parameter ASYNC = 0,
  parameter ALIGNED = 0  // The first clock samples both bits
) (
  input  wire first_clk_i,
  input  wire second_clk_i,
  input  wire enable_i,
  input  wire rst_i,
  input  wire set_i,
  input  wire first_i,
  input  wire second_i,
  output reg  serial_o = INIT[0]
);
  timeunit 1ps;
  timeprecision 1ps;
  wire  rst_now = ASYNC && rst_i, set_now = ASYNC && set_i && !rst_i;
  logic second_q = INIT[0], first_clk_q = 0, second_clk_q = 0;

  always @(posedge first_clk_i or negedge first_clk_i or posedge second_clk_i or negedge second_clk_i or
           posedge rst_now or posedge set_now) begin
    if (rst_now || set_now) {serial_o, second_q} <= {2{set_now}};
    else if (first_clk_i && !first_clk_q) begin
      if (rst_i || set_i) {serial_o, second_q} <= {2{!rst_i}};
      else if (enable_i) {serial_o, second_q} <= {first_i, second_i};
    end else if (second_clk_i && !second_clk_q) begin
      if (rst_i || set_i) serial_o <= !rst_i;
      else if (enable_i) serial_o <= ALIGNED ? second_q : second_i;
    end
    first_clk_q  <= first_clk_i;
    second_clk_q <= second_clk_i;
  end
endmodule
