// CLKDIVC.sv: MachXO2 edge-clock divider. At an even ratio, every second ALIGNWD pulse slips it.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module CLKDIVC #(
  parameter DIV = "2.0", GSR = "DISABLED"
) (
  input  wire        CLKI,
  input  `PNL_OPEN_0 RST, ALIGNWD,
  output wire        CDIV1, CDIVX
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Period = DIV == "3.5" ? 7 : DIV == "4.0" ? 8 : 4;
  wire  rst = RST === 1'b1, align = ALIGNWD === 1'b1;
  logic began_q = 0, second_q = 0;

  initial
    if (Period == 4 && DIV != "2.0")
      $display("panelsim: cell-setting: %m: DIV is %0s, not 2.0, 3.5 or 4.0", DIV);

  always @(posedge align or posedge rst) began_q <= !rst && !began_q;
  always @(negedge align or posedge rst) second_q <= !rst && began_q;

  pnl_cell_divider #(.PERIOD(Period), .HIGH(Period == 4 ? 2 : 4)) u_divider (
    .clk_i(CLKI), .rst_i(rst), .slip_i(align && (Period == 7 || second_q)), .clk_o(CDIVX));
  assign CDIV1 = CLKI && !rst;
endmodule
