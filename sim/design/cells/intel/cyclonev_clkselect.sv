// cyclonev_clkselect.sv: Cyclone V clock multiplexer. It changes over at once.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module cyclonev_clkselect #(
  parameter lpm_type = ""
) (
  input  wire [3:0]  inclk,
  input  `PNL_OPEN_0 [1:0] clkselect,
  output wire        outclk
);
  timeunit 1ps;
  timeprecision 1ps;
  assign outclk = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
endmodule
