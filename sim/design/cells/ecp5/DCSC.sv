// DCSC.sv: ECP5 clock multiplexer. With MODESEL it changes over at once.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module DCSC #(
  parameter DCSMODE = "POS"
) (
  input  wire        CLK1, CLK0,
  input  `PNL_OPEN_0 SEL1, SEL0, MODESEL,
  output wire        DCSOUT
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Idle = DCSMODE == "POS" || DCSMODE == "CLK0_HIGH" || DCSMODE == "CLK1_HIGH" || DCSMODE == "HIGH";
  localparam logic [1:0] Usable = DCSMODE == "CLK0_LOW" || DCSMODE == "CLK0_HIGH" ? 2'b01
                                : DCSMODE == "CLK1_LOW" || DCSMODE == "CLK1_HIGH" ? 2'b10
                                : DCSMODE == "LOW" || DCSMODE == "HIGH" ? 2'b00 : 2'b11;
  wire [1:0] select = {SEL1 === 1'b1, SEL0 === 1'b1};
  wire       forced = select == 2'b01 && CLK0 || select == 2'b10 && CLK1;
  wire       clk;

  pnl_cell_clock_select #(.IDLE(Idle)) u_select (
    .clk_i({CLK1, CLK0}), .select_i(select & Usable), .clk_o(clk));
  assign DCSOUT = MODESEL === 1'b1 ? forced : DCSMODE == "CLK0" ? CLK0 : DCSMODE == "CLK1" ? CLK1 : clk;
endmodule
