// cycloneive_io_obuf.sv: Cyclone IV E output buffer, as ALTIOBUF writes it.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module cycloneive_io_obuf #(
  parameter bus_hold = "false", open_drain_output = "false", lpm_type = ""
) (
  input  wire        i,
  input  `PNL_OPEN_1(oe),
  input  wire [15:0] seriesterminationcontrol,
  input  wire        devoe,
  output wire        o, obar
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_intel_obuf.svh"
endmodule
