// lpm_shiftreg.sv: Intel's shift register.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module lpm_shiftreg #(
  parameter lpm_width = 1, lpm_direction = "LEFT",
  parameter lpm_avalue = "UNUSED", lpm_svalue = "UNUSED", lpm_pvalue = "UNUSED",
  parameter lpm_type = "lpm_shiftreg", lpm_hint = "UNUSED"
) (
  input  wire [lpm_width-1:0] data,
  input  wire                 clock,
  input  `PNL_OPEN_1(enable),
  input  `PNL_OPEN_1(shiftin),
  input  `PNL_OPEN_0          load, aclr, aset, sclr, sset,
  output wire [lpm_width-1:0] q,
  output wire                 shiftout
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam bit Right = upper(lpm_direction) == "RIGHT";

  wire                 first = shiftin !== 1'b0, enabled = enable !== 1'b0, loads_now = 1'b0;
  wire [lpm_width-1:0] next = load === 1'b1 ? data : Right ? {first, q} >> 1 : {q, first};
  `include "pnl_lpm_register.svh"

  assign shiftout = Right ? q[0] : q[lpm_width-1];
endmodule
