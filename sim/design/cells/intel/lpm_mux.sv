// lpm_mux.sv: Intel's multiplexer. An input that it lacks reads 0.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module lpm_mux #(
  parameter lpm_width = 1, lpm_size = 2, lpm_widths = 1, lpm_pipeline = 0,
  parameter lpm_type = "lpm_mux", lpm_hint = "UNUSED"
) (
  input  wire [lpm_size*lpm_width-1:0] data,
  input  wire [lpm_widths-1:0]         sel,
  input  `PNL_OPEN_0                   clock, aclr,
  input  `PNL_OPEN_1(clken),
  output wire [lpm_width-1:0]          result
);
  timeunit 1ps;
  timeprecision 1ps;
  wire [lpm_width-1:0] chosen = data >> 32'(sel) * lpm_width;

  pnl_cell_pipeline #(.WIDTH(lpm_width), .STAGES(lpm_pipeline)) u_pipeline (
    .clk_i(clock), .enable_i(clken !== 1'b0), .clear_i(aclr === 1'b1), .reset_i(1'b0),
    .data_i(chosen), .data_o(result));
endmodule
