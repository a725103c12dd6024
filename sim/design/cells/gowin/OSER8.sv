// OSER8.sv: Gowin 8:1 serializer. Not modelled: serialized tristate control.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSER8 #(
  parameter GSREN = "false", LSREN = "true", HWL = "false", TXCLK_POL = 0
) (
  output wire        Q0, Q1,
  input  wire        D0, D1, D2, D3, D4, D5, D6, D7, TX0, TX1, TX2, TX3, PCLK, FCLK,
  input  `PNL_OPEN_0 RESET
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_gearbox #(.WIDTH(8), .LOAD(0), .DELAY(10)) u_gearbox (
    .word_clk_i(PCLK), .fast_clk_i(FCLK), .rst_i(LSREN == "true" && RESET === 1'b1), .serial_o(Q0),
    .word_i({D7, D6, D5, D4, D3, D2, D1, D0}));
  assign Q1 = TX0;
endmodule
