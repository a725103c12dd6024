// CLKDIVF.sv: ECP5 edge-clock divider.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module CLKDIVF #(
  parameter DIV = "2.0", GSR = "DISABLED"
) (
  input  wire        CLKI,
  input  `PNL_OPEN_0 RST, ALIGNWD,
  output wire        CDIVX
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_divider #(.PERIOD(DIV == "3.5" ? 7 : 4), .HIGH(DIV == "3.5" ? 4 : 2)) u_divider (
    .clk_i(CLKI), .rst_i(RST === 1'b1), .slip_i(ALIGNWD === 1'b1), .clk_o(CDIVX));
endmodule
