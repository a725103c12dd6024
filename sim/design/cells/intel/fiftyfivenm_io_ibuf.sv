// fiftyfivenm_io_ibuf.sv: MAX 10 input buffer. It follows the positive wire.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module fiftyfivenm_io_ibuf #(
  parameter bus_hold = "false", differential_mode = "false", simulate_z_as = "z", lpm_type = "",
  parameter listen_to_nsleep_signal = "false"
) (
  input  wire i, ibar, nsleep,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule
