// DCS.sv: clock multiplexer of the XP2, ECP2 and ECP3.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DCS #(
  parameter DCSMODE = "NEG"
) (
  input  wire        CLK0, CLK1,
  input  `PNL_OPEN_0 SEL,
  output wire        DCSOUT
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Idle = DCSMODE == "POS" || DCSMODE == "HIGH_HIGH" || DCSMODE == "LOW_HIGH";
  localparam logic [1:0] Usable = DCSMODE == "LOW_LOW" || DCSMODE == "LOW_HIGH" ? 2'b01
                                : DCSMODE == "HIGH_LOW" || DCSMODE == "HIGH_HIGH" ? 2'b10 : 2'b11;
  wire clk;

  pnl_cell_clock_select #(.IDLE(Idle)) u_select (
    .clk_i({CLK1, CLK0}), .select_i({SEL === 1'b1, SEL !== 1'b1} & Usable), .clk_o(clk));
  assign DCSOUT = DCSMODE == "CLK0" ? CLK0 : DCSMODE == "CLK1" ? CLK1 : clk;
endmodule
