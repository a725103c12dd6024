// cycloneiii_io_ibuf.sv: Cyclone III input buffer. It follows the positive wire.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module cycloneiii_io_ibuf #(
  parameter bus_hold = "false", differential_mode = "false", simulate_z_as = "z", lpm_type = ""
) (
  input  wire i, ibar,
  output wire o
);
  timeunit 1ps;
  timeprecision 1ps;
  assign o = i;
endmodule
