// pnl_lvds_monitor.sv: a virtual panel on serial LVDS pins. It needs no bit clock.
module pnl_lvds_monitor #(
  parameter string PANEL   = "",  // As on the command line; empty: only measure
  parameter string OPTIONS = "",  // As for `check`
  parameter string NAME    = "",  // For plusargs and the output folder; default: the instance path
  parameter int    LANES   = 4,   // Data lanes of one link: 3, 4 or 5
  parameter bit    DUAL    = 0,
  parameter bit    HAS_CLKB = 1   // With DUAL: the second link has a clock lane
) (
  input  logic             clk_i,   // The clock lane
  input  logic [LANES-1:0] d_i,
  input  logic             clkb_i,  // The second link; read only with DUAL
  input  logic [LANES-1:0] db_i,
  output int               frames_o // Whole frames so far
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam int Stream = pnl_dpi_pkg::Lvds, Width = LANES;
  localparam int Wiring = DUAL ? pnl_dpi_pkg::Dual | (HAS_CLKB ? pnl_dpi_pkg::SecondClock : 0) : 0;
  `include "pnl_monitor.svh"

  logic [13:0] pins;
  assign pins = {clkb_i, 5'(db_i), 2'd0, clk_i, 5'(d_i)};

  function automatic int unknown_pins();
    unknown_pins = 0;
    for (int n = 0; n < 14; n++) unknown_pins[n] = $isunknown(pins[n]);
  endfunction

  initial frames_o = 0;
  always @(pins) begin
    if (handle != null)
      frames_o <= pnl_dpi_pkg::pnl_dpi_monitor_lvds(handle, $time, int'(pins), unknown_pins());
  end
endmodule
