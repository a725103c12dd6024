// IDELAYCTRL.sv: AMD delay calibration, ready on the first clock after reset.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IDELAYCTRL #(
  parameter SIM_DEVICE = "7SERIES"
) (
  output reg         RDY = 0,
  input  wire        REFCLK,
  input  `PNL_OPEN_0 RST
);
  timeunit 1ps;
  timeprecision 1ps;
  wire rst = RST === 1'b1;

  always @(posedge REFCLK or posedge rst)
    if (rst) RDY <= 0;
    else RDY <= 1;
endmodule
