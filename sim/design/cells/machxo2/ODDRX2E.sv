// ODDRX2E.sv: MachXO2 4:1 serializer.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDRX2E #(
  parameter GSR = "ENABLED"
) (
  input  wire        D0, D1, D2, D3,
  input  `PNL_OPEN_0 RST,
  input  wire        ECLK, SCLK,
  output wire        Q
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gearbox #(.WIDTH(4), .LOAD(0), .DELAY(4)) u_gearbox (
    .word_clk_i(SCLK), .fast_clk_i(ECLK), .rst_i(RST === 1'b1), .serial_o(Q),
    .word_i({D3, D2, D1, D0}));
endmodule
