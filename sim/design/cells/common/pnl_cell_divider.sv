// pnl_cell_divider.sv: a clock divider that counts both edges. It first rises on the second
// rising edge after reset. A rising slip_i holds it for one input period.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_divider #(
  parameter int PERIOD = 4,  // In half periods of the input, as HIGH is
  parameter int HIGH = 2,
  parameter     SLIP_AT_START = 0  // A slip_i that is high from the start counts as rising
) (
  input  wire clk_i,
  input  wire rst_i,
  input  wire slip_i,
  output reg  clk_o = 0
);
  timeunit 1ps;
  timeprecision 1ps;
  int   count_q = -2, hold_q = 0;
  logic slip_q = !SLIP_AT_START;

  always @(posedge clk_i or negedge clk_i or posedge rst_i)
    if (rst_i) begin
      count_q <= -2;
      hold_q  <= 0;
      slip_q  <= !SLIP_AT_START;
      clk_o   <= 0;
    end else if (hold_q != 0) hold_q <= hold_q - 1;
    else if (count_q != -2 || clk_i) begin
      count_q <= count_q == PERIOD - 1 ? 0 : count_q + 1;
      clk_o   <= count_q >= 0 && count_q < HIGH;
      if (count_q >= 0) begin
        slip_q <= slip_i;
        if (slip_i && !slip_q) hold_q <= 2;
      end
    end
endmodule
