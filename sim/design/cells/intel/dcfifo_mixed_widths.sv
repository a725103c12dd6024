// dcfifo_mixed_widths.sv: Intel FIFO with two clocks and two widths.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module dcfifo_mixed_widths #(
  parameter lpm_width_r = 1, lpm_widthu_r = 1,
  `include "pnl_dcfifo_parameters.svh"
) (
  input  wire [lpm_width-1:0]    data,
  input  wire                    rdclk, wrclk,
  input  `PNL_OPEN_0             aclr,
  input  wire                    rdreq, wrreq,
  output wire [1:0]              eccstatus,
  output wire                    rdfull, wrfull, rdempty, wrempty,
  output wire [lpm_widthu_r-1:0] rdusedw,
  output wire [lpm_widthu-1:0]   wrusedw,
  output wire [lpm_width_r-1:0]  q
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int ReadWidth = lpm_width_r;
  `include "pnl_dcfifo.svh"
endmodule
