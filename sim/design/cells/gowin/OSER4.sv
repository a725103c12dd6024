// OSER4.sv: Gowin 4:1 serializer. Not modelled: serialized tristate control.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSER4 #(
  parameter GSREN = "false", LSREN = "true", HWL = "false", TXCLK_POL = 0
) (
  output wire        Q0, Q1,
  input  wire        D0, D1, D2, D3, TX0, TX1, PCLK, FCLK,
  input  `PNL_OPEN_0 RESET
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gearbox #(.WIDTH(4), .LOAD(0), .DELAY(8)) u_gearbox (
    .word_clk_i(PCLK), .fast_clk_i(FCLK), .rst_i(LSREN == "true" && RESET === 1'b1), .serial_o(Q0),
    .word_i({D3, D2, D1, D0}));
  assign Q1 = TX0;
endmodule
