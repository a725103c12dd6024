// ODDRX1F.sv: ECP5 DDR output.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDRX1F #(
  parameter GSR = "ENABLED"
) (
  input  wire        SCLK, D0, D1,
  input  `PNL_OPEN_0 RST,
  output wire        Q
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_ddr u_ddr (.clk_i(SCLK), .rst_i(RST === 1'b1), .first_i(D0), .second_i(D1), .serial_o(Q));
endmodule
