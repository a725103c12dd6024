// ODDRX4B.sv: MachXO2 8:1 serializer.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDRX4B #(
  parameter GSR = "ENABLED"
) (
  input  wire        D0, D1, D2, D3, D4, D5, D6, D7,
  input  `PNL_OPEN_0 RST,
  input  wire        ECLK, SCLK,
  output wire        Q
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gearbox #(.WIDTH(8), .LOAD(6), .DELAY(8)) u_gearbox (
    .word_clk_i(SCLK), .fast_clk_i(ECLK), .rst_i(RST === 1'b1), .serial_o(Q),
    .word_i({D7, D6, D5, D4, D3, D2, D1, D0}));
endmodule
