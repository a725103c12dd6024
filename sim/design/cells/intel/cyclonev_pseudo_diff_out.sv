// cyclonev_pseudo_diff_out.sv: Cyclone V source of the two halves of an emulated differential output.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module cyclonev_pseudo_diff_out #(
  parameter lpm_type = ""
) (
  input  wire        i,
  output wire        o, obar,
  input  wire        dtcin,
  output wire        dtc, dtcbar,
  input  `PNL_OPEN_0 oein,
  output wire        oeout, oebout
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o    = i;
  assign obar = !i;
  assign {dtc, dtcbar}   = {2{dtcin}};
  assign {oeout, oebout} = {2{oein === 1'b1}};
endmodule
