// cycloneii_clkctrl.sv: Cyclone II clock multiplexer and gate, as ALTCLKCTRL writes it.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module cycloneii_clkctrl #(
  parameter clock_type = "auto", ena_register_mode = "falling edge", lpm_type = ""
) (
  input  wire [3:0]  inclk,
  input  `PNL_OPEN_0 [1:0] clkselect,
  input  `PNL_OPEN_1(ena),
  input  wire        devpor, devclrn,
  output wire        outclk
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_intel_clkctrl.svh"
endmodule
