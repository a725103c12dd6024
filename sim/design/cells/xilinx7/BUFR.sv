// BUFR.sv: AMD regional clock divider.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFR #(
  parameter BUFR_DIVIDE = "BYPASS", SIM_DEVICE = "7SERIES"
) (
  output wire        O,
  input  `PNL_OPEN_1(CE),
  input  `PNL_OPEN_0 CLR,
  input  wire        I
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Divide = BUFR_DIVIDE == "BYPASS" ? 0 : BUFR_DIVIDE[3:0];

  wire  clear = CLR === 1'b1;
  int   count_q = 0;
  logic level_q = 0;

  always @(posedge I or posedge clear)
    if (clear) begin
      count_q <= 0;
      level_q <= 0;
    end else if (CE !== 1'b0) begin
      count_q <= count_q >= Divide - 1 ? 0 : count_q + 1;
      level_q <= count_q < Divide / 2;
    end

  assign O = Divide == 0 ? I : Divide == 1 ? I && !clear && CE !== 1'b0 : level_q;
endmodule
