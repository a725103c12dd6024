// lpm_divide.sv: Intel's divider. Division by 0 gives a quotient of all ones.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module lpm_divide #(
  parameter lpm_widthn = 1, lpm_widthd = 1,
  parameter lpm_nrepresentation = "UNSIGNED", lpm_drepresentation = "UNSIGNED", lpm_pipeline = 0,
  parameter lpm_type = "lpm_divide", lpm_hint = "LPM_REMAINDERPOSITIVE=TRUE"
) (
  input  wire [lpm_widthn-1:0] numer,
  input  wire [lpm_widthd-1:0] denom,
  input  `PNL_OPEN_0           clock, aclr,
  input  `PNL_OPEN_1(clken),
  output wire [lpm_widthn-1:0] quotient,
  output wire [lpm_widthd-1:0] remain
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  `include "pnl_lpm_hint.svh"
  localparam bit SignedNumer = upper(lpm_nrepresentation) == "SIGNED";
  localparam bit SignedDenom = upper(lpm_drepresentation) == "SIGNED";
  localparam bit Positive = has_hint("LPM_REMAINDERPOSITIVE=TRUE");
  localparam int Width = (lpm_widthn > lpm_widthd ? lpm_widthn : lpm_widthd) + 2;

  wire signed [Width-1:0] n = $signed({SignedNumer && numer[lpm_widthn-1], numer});
  wire signed [Width-1:0] d = $signed({SignedDenom && denom[lpm_widthd-1], denom});
  wire signed [Width-1:0] step = Positive && n % d < 0 ? (d < 0 ? 1 : -1) : 0;
  wire signed [Width-1:0] times = d == 0 ? -1 : n / d + step;
  wire signed [Width-1:0] rest = n - times * d;

  pnl_cell_pipeline #(.WIDTH(lpm_widthn + lpm_widthd), .STAGES(lpm_pipeline)) u_pipeline (
    .clk_i(clock), .enable_i(clken !== 1'b0), .clear_i(aclr === 1'b1), .reset_i(1'b0),
    .data_i({times[lpm_widthn-1:0], rest[lpm_widthd-1:0]}), .data_o({quotient, remain}));
endmodule
