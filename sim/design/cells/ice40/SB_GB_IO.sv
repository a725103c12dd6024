// SB_GB_IO.sv: iCE40 I/O cell with a global buffer.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_GB_IO #(
  parameter PIN_TYPE = 6'b000000, PULLUP = 1'b0, NEG_TRIGGER = 1'b0, IO_STANDARD = "SB_LVCMOS"
) (
  inout  wire        PACKAGE_PIN,
  output wire        GLOBAL_BUFFER_OUTPUT,
  input  `PNL_OPEN_0 LATCH_INPUT_VALUE,
  input  `PNL_OPEN_1(CLOCK_ENABLE),
  input  wire        INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1,
  output wire        D_IN_0, D_IN_1
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_ice40_io.svh"
  assign GLOBAL_BUFFER_OUTPUT = PACKAGE_PIN;
endmodule
