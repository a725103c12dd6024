// pnl_rgb_source.sv: plays the model on parallel RGB pins, from the first active pixel.
module pnl_rgb_source #(
  parameter string PANEL   = "",  // As on the command line
  parameter string OPTIONS = "",  // Mode, link and picture options
  parameter string FAULTS  = "",  // Comma-separated fault names
  parameter string NAME    = "",  // For plusargs; default: the instance path
  parameter int    BPC     = 8    // 6, 8 or 10
) (
  input  logic           clk_i,   // The pixel clock
  output logic           de_o, hs_o, vs_o,
  output logic [BPC-1:0] r_o, g_o, b_o
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam int Stream = pnl_dpi_pkg::Pixel, Bpc = BPC, StepsPerClock = 1;
  `include "pnl_source.svh"

  /* verilator lint_off UNUSEDSIGNAL */
  longint row_q = 0;
  /* verilator lint_on UNUSEDSIGNAL */

  assign {vs_o, hs_o, de_o} = row_q[34:32];
  assign {r_o, g_o, b_o}    = {row_q[20+:BPC], row_q[10+:BPC], row_q[0+:BPC]};

  always @(posedge clk_i) if (handle != null) row_q <= pnl_dpi_pkg::pnl_dpi_source_next(handle);
endmodule
