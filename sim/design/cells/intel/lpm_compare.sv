// lpm_compare.sv: Intel's comparator.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module lpm_compare #(
  parameter lpm_width = 1, lpm_representation = "UNSIGNED", lpm_pipeline = 0,
  parameter lpm_type = "lpm_compare", lpm_hint = "UNUSED"
) (
  input  wire [lpm_width-1:0] dataa, datab,
  input  `PNL_OPEN_0          clock, aclr,
  input  `PNL_OPEN_1(clken),
  output wire                 alb, aeb, agb, aleb, aneb, ageb
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam bit Signed = upper(lpm_representation) == "SIGNED";

  wire signed [lpm_width:0] a = {Signed && dataa[lpm_width-1], dataa};
  wire signed [lpm_width:0] b = {Signed && datab[lpm_width-1], datab};

  pnl_cell_pipeline #(.WIDTH(6), .STAGES(lpm_pipeline)) u_pipeline (
    .clk_i(clock), .enable_i(clken !== 1'b0), .clear_i(aclr === 1'b1), .reset_i(1'b0),
    .data_i({a < b, a == b, a > b, a <= b, a != b, a >= b}), .data_o({alb, aeb, agb, aleb, aneb, ageb}));
endmodule
