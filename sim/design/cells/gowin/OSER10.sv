// OSER10.sv: Gowin 10:1 serializer.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSER10 #(
  parameter GSREN = "false", LSREN = "true"
) (
  output wire        Q,
  input  wire        D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, PCLK, FCLK,
  input  `PNL_OPEN_0 RESET
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gearbox #(.WIDTH(10), .LOAD(8), .DELAY(12)) u_gearbox (
    .word_clk_i(PCLK), .fast_clk_i(FCLK), .rst_i(LSREN == "true" && RESET === 1'b1), .serial_o(Q),
    .word_i({D9, D8, D7, D6, D5, D4, D3, D2, D1, D0}));
endmodule
