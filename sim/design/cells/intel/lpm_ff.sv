// lpm_ff.sv: Intel's register of D or T flip-flops.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module lpm_ff #(
  parameter lpm_width = 1, lpm_avalue = "UNUSED", lpm_svalue = "UNUSED", lpm_pvalue = "UNUSED",
  parameter lpm_fftype = "DFF", lpm_type = "lpm_ff", lpm_hint = "UNUSED"
) (
  input  `PNL_OPEN_ONES(data, lpm_width),
  input  wire                 clock,
  input  `PNL_OPEN_1(enable),
  input  `PNL_OPEN_0          aclr, aset, aload, sclr, sset, sload,
  output wire [lpm_width-1:0] q
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam bit Toggles = upper(lpm_fftype) == "TFF";

  wire [lpm_width-1:0] given;
  for (genvar n = 0; n < lpm_width; n++) begin : g_bit
    assign given[n] = data[n] !== 1'b0;
  end
  wire                 enabled = enable !== 1'b0, loads_now = aload === 1'b1;
  wire [lpm_width-1:0] next = Toggles && sload !== 1'b1 ? q ^ given : given;
  `include "pnl_lpm_register.svh"
endmodule
