// lpm_add_sub.sv: Intel's adder and subtractor.
//
// An open `cin` is 0 in an addition and 1 in a subtraction, but Verilator and VHDL can give it only
// one value, which is 1. So --dut defines PNL_CIN_OPEN if the instances that may add leave it open,
// and PNL_CIN_MIXED if only some of them do.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module lpm_add_sub #(
  parameter lpm_width = 1, lpm_representation = "SIGNED", lpm_direction = "UNUSED", lpm_pipeline = 0,
  parameter lpm_type = "lpm_add_sub", lpm_hint = "UNUSED"
) (
  input  wire [lpm_width-1:0] dataa, datab,
  input  `PNL_OPEN_1(cin),
  input  `PNL_OPEN_1(add_sub),
  input  `PNL_OPEN_0          clock, aclr,
  input  `PNL_OPEN_1(clken),
  output wire [lpm_width-1:0] result,
  output wire                 cout, overflow
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam bit Adds = upper(lpm_direction) == "ADD", Subtracts = upper(lpm_direction) == "SUB";
  localparam bit Signed = upper(lpm_representation) == "SIGNED";
  localparam int Top = lpm_width - 1;

  wire           adds = Adds || !Subtracts && add_sub !== 1'b0;
`ifdef PNL_CIN_OPEN
  wire           carry = Subtracts ? cin !== 1'b0 : !adds;
`else
  wire           carry = adds ? cin === 1'b1 : cin !== 1'b0;
`endif
  wire [Top:0]   b = adds ? datab : ~datab;
  wire [Top+1:0] total = dataa + b + carry;
  wire           wraps = Signed ? dataa[Top] == b[Top] && total[Top] != b[Top] : total[Top+1] == adds;

  pnl_cell_pipeline #(.WIDTH(lpm_width + 2), .STAGES(lpm_pipeline)) u_pipeline (
    .clk_i(clock), .enable_i(clken !== 1'b0), .clear_i(aclr === 1'b1), .reset_i(1'b0),
    .data_i({wraps, total}), .data_o({overflow, cout, result}));

`ifdef PNL_CIN_MIXED
  initial
    if (!Subtracts) $display("panelsim: cell-setting: %m: adders with and without cin are not told apart");
`endif
endmodule
