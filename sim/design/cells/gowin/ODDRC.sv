// ODDRC.sv: Gowin DDR output with an asynchronous clear.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDRC #(
  parameter TXCLK_POL = 1'b0, INIT = 1'b0
) (
  output wire        Q0, Q1,
  input  wire        D0, D1, TX, CLK,
  input  `PNL_OPEN_0 CLEAR
);
  timeunit 1ps;
  timeprecision 1ps;
  wire rst = CLEAR === 1'b1;

  pnl_cell_ddr #(.INIT(INIT)) u_data (.clk_i(CLK), .rst_i(rst), .first_i(D0), .second_i(D1), .serial_o(Q0));
  pnl_cell_ddr #(.INIT(INIT)) u_drive (.clk_i(CLK), .rst_i(rst), .first_i(TX), .second_i(TX), .serial_o(Q1));
endmodule
