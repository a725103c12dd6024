// pnl_lvds_source.sv: plays the model on serial LVDS pins, from the first active pixel.
// Lanes that the link does not have are low.
module pnl_lvds_source #(
  parameter string PANEL   = "",  // As on the command line
  parameter string OPTIONS = "",  // Mode, link and picture options
  parameter string FAULTS  = "",  // Comma-separated fault names
  parameter string NAME    = ""   // For plusargs; default: the instance path
) (
  input  logic       clk_i,   // The bit clock
  output logic       clk_o,   // The clock lane
  output logic [4:0] d_o,
  output logic       clkb_o,  // The second link
  output logic [4:0] db_o
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam int Stream = pnl_dpi_pkg::Lvds, Bpc = 0, StepsPerClock = 1;
  `include "pnl_source.svh"

  /* verilator lint_off UNUSEDSIGNAL */
  longint pins_q = 0;
  /* verilator lint_on UNUSEDSIGNAL */

  assign {clk_o, d_o}   = pins_q[5:0];
  assign {clkb_o, db_o} = pins_q[13:8];

  always @(posedge clk_i) if (handle != null) pins_q <= pnl_dpi_pkg::pnl_dpi_source_next(handle);
endmodule
