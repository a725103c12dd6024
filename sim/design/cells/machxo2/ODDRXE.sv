// ODDRXE.sv: MachXO2 DDR output. Both bits are sampled on the rising edge, and D0 shows at once.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODDRXE #(
  parameter GSR = "ENABLED"
) (
  input  wire        D0, D1,
  input  `PNL_OPEN_0 RST,
  input  wire        SCLK,
  output wire        Q
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_two_clock_ddr #(.ASYNC(1), .ALIGNED(1)) u_ddr (
    .first_clk_i(SCLK), .second_clk_i(!SCLK), .enable_i(1'b1), .rst_i(RST === 1'b1), .set_i(1'b0),
    .first_i(D0), .second_i(D1), .serial_o(Q));
endmodule
