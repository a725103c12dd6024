// SB_GB.sv: iCE40 global buffer.
module SB_GB (
  input  wire USER_SIGNAL_TO_GLOBAL_BUFFER,
  output wire GLOBAL_BUFFER_OUTPUT
);
  timeunit 1ps;
  timeprecision 1ps;
  assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule
