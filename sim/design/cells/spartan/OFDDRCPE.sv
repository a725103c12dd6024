// OFDDRCPE.sv: Spartan-3 DDR output with an asynchronous clear and preset.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OFDDRCPE #(
  parameter INIT = 1'b0
) (
  output wire        Q,
  input  wire        C0, C1,
  input  `PNL_OPEN_1(CE),
  input  `PNL_OPEN_0 CLR,
  input  wire        D0, D1,
  input  `PNL_OPEN_0 PRE
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_two_clock_ddr #(.INIT(INIT), .ASYNC(1)) u_ddr (
    .first_clk_i(C0), .second_clk_i(C1), .enable_i(CE !== 1'b0), .rst_i(CLR === 1'b1),
    .set_i(PRE === 1'b1), .first_i(D0), .second_i(D1), .serial_o(Q));
endmodule
