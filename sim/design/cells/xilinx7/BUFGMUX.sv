// BUFGMUX.sv: AMD clock multiplexer.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFGMUX #(
  parameter CLK_SEL_TYPE = "SYNC"
) (
  output wire        O,
  input  wire        I0, I1,
  input  `PNL_OPEN_0 S
);
  timeunit 1ps;
  timeprecision 1ps;
  wire select = S === 1'b1;
  wire clk;

  pnl_cell_clock_mux u_mux (.clk_i({I1, I0}), .select_i(select), .clk_o(clk));
  assign O = CLK_SEL_TYPE == "ASYNC" ? (select ? I1 : I0) : clk;
endmodule
