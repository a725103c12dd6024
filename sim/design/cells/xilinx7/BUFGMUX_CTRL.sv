// BUFGMUX_CTRL.sv: AMD clock multiplexer.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFGMUX_CTRL (
  output wire        O,
  input  wire        I0, I1,
  input  `PNL_OPEN_0 S
);
  timeunit 1ps;
  timeprecision 1ps;
  pnl_cell_clock_mux u_mux (.clk_i({I1, I0}), .select_i(S === 1'b1), .clk_o(O));
endmodule
