// pnl_rgb_monitor.sv: a virtual panel on parallel RGB pins.
module pnl_rgb_monitor #(
  parameter string PANEL   = "",  // As on the command line; empty: only measure
  parameter string OPTIONS = "",  // As for `check`
  parameter string NAME    = "",  // For plusargs and the output folder; default: the instance path
  parameter int    BPC     = 8,   // 1 to 10
  parameter bit    HAS_HS  = 1,
  parameter bit    HAS_VS  = 1
) (
  input  logic           clk_i,   // Sampled on the rising edge
  input  logic           de_i, hs_i, vs_i,
  input  logic [BPC-1:0] r_i, g_i, b_i,
  output int             frames_o // Whole frames so far
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam int Stream = pnl_dpi_pkg::Pixel, Width = BPC;
  localparam int Wiring = (HAS_HS ? 0 : pnl_dpi_pkg::NoHs) | (HAS_VS ? 0 : pnl_dpi_pkg::NoVs);
  `include "pnl_monitor.svh"

  initial frames_o = 0;
  always @(posedge clk_i) begin
    if (handle != null)
      frames_o <= pnl_dpi_pkg::pnl_dpi_monitor_rgb(
        handle, $time, int'({HAS_VS && vs_i, HAS_HS && hs_i, de_i}),
        int'({10'(r_i), 10'(g_i), 10'(b_i)}),
        int'({$isunknown({r_i, g_i, b_i}), 1'b0, HAS_VS && $isunknown(vs_i),
              HAS_HS && $isunknown(hs_i), $isunknown(de_i)}));
  end
endmodule
