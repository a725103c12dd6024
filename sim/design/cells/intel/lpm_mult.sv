// lpm_mult.sv: Intel's multiplier. A result that is too narrow has the highest bits.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module lpm_mult #(
  parameter lpm_widtha = 1, lpm_widthb = 1, lpm_widthp = 1, lpm_widths = 1,
  parameter lpm_representation = "UNSIGNED", lpm_pipeline = 0,
  parameter lpm_type = "lpm_mult", lpm_hint = "UNUSED"
) (
  input  wire [lpm_widtha-1:0]        dataa,
  input  wire [lpm_widthb-1:0]        datab,
  input  `PNL_OPEN_0 [lpm_widths-1:0] sum,
  input  `PNL_OPEN_0                  aclr, sclr, clock,
  input  `PNL_OPEN_1(clken),
  output wire [lpm_widthp-1:0]        result
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  `include "pnl_lpm_hint.svh"
  localparam bit Signed = upper(lpm_representation) == "SIGNED";
  localparam int Full = lpm_widths > lpm_widtha + lpm_widthb ? lpm_widths : lpm_widtha + lpm_widthb;
  localparam int Width = Full > lpm_widthp ? Full : lpm_widthp;

  wire [lpm_widths-1:0] addend;
  for (genvar n = 0; n < lpm_widths; n++) begin : g_bit
    assign addend[n] = sum[n] === 1'b1;
  end
  wire signed [Width-1:0] a = $signed({Signed && dataa[lpm_widtha-1], dataa});
  wire signed [Width-1:0] b = $signed({Signed && datab[lpm_widthb-1], datab});
  wire signed [Width-1:0] c = $signed({Signed && addend[lpm_widths-1], addend});
  wire        [Width-1:0] total = a * b + c;

  pnl_cell_pipeline #(.WIDTH(lpm_widthp), .STAGES(lpm_pipeline)) u_pipeline (
    .clk_i(clock), .enable_i(clken !== 1'b0), .clear_i(aclr === 1'b1),
    .reset_i(sclr === 1'b1 && clken !== 1'b0), .data_i(total[Width-1-:lpm_widthp]), .data_o(result));

  initial
    if (has_hint("_IS_CONSTANT=FIXED"))
      $display("panelsim: cell-setting: %m: a factor that lpm_hint fixes is not modelled");
endmodule
