// ODDR.sv: Gowin DDR output.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDR #(
  parameter TXCLK_POL = 1'b0, INIT = 1'b0
) (
  output wire Q0, Q1,
  input  wire D0, D1, TX, CLK
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_ddr #(.INIT(INIT)) u_data (.clk_i(CLK), .rst_i(1'b0), .first_i(D0), .second_i(D1), .serial_o(Q0));
  pnl_cell_ddr #(.INIT(INIT)) u_drive (.clk_i(CLK), .rst_i(1'b0), .first_i(TX), .second_i(TX), .serial_o(Q1));
endmodule
