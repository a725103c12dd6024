// lpm_decode.sv: Intel's decoder.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module lpm_decode #(
  parameter lpm_width = 1, lpm_decodes = 1 << lpm_width, lpm_pipeline = 0,
  parameter lpm_type = "lpm_decode", lpm_hint = "UNUSED"
) (
  input  wire [lpm_width-1:0]   data,
  input  `PNL_OPEN_1(enable),
  input  `PNL_OPEN_0            clock, aclr,
  input  `PNL_OPEN_1(clken),
  output wire [lpm_decodes-1:0] eq
);
  timeunit 1ps;
  timeprecision 1ps;
  wire [lpm_decodes-1:0] decoded = (enable !== 1'b0) << data;

  pnl_cell_pipeline #(.WIDTH(lpm_decodes), .STAGES(lpm_pipeline)) u_pipeline (
    .clk_i(clock), .enable_i(clken !== 1'b0), .clear_i(aclr === 1'b1), .reset_i(1'b0),
    .data_i(decoded), .data_o(eq));
endmodule
