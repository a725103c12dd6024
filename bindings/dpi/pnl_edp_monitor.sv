// pnl_edp_monitor.sv: a virtual panel on an eDP main link, at a transceiver's parallel side.
module pnl_edp_monitor #(
  parameter string PANEL   = "",  // As on the command line; empty: only measure
  parameter string OPTIONS = "",  // As for `check`
  parameter string NAME    = "",  // For plusargs and the output folder; default: the instance path
  parameter int    LANES   = 1,   // 1, 2 or 4
  parameter int    SYMBOLS = 1,   // Per lane and clock
  parameter bit    CODED   = 1,   // 10-bit codes, bit 0 first on the wire; else bytes and K flags
  localparam int   Bits    = CODED ? 10 : 8
) (
  input  logic                          clk_i,   // Sampled on the rising edge
  input  logic [LANES*SYMBOLS*Bits-1:0] data_i,  // Lane 0 lowest; in a lane, the first symbol lowest
  input  logic [LANES*SYMBOLS-1:0]      k_i,     // In the same order; not read with CODED
  output int                            frames_o // Whole frames so far
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam int Stream = CODED ? pnl_dpi_pkg::Edp10 : pnl_dpi_pkg::Edp, Width = LANES, Wiring = 0;
  `include "pnl_monitor.svh"

  function automatic int take_symbol(int index);
    logic [63:0] symbols = '0;
    int          unknown = 0;
    for (int lane = 0; lane < LANES; lane++) begin
      symbols[16*lane+:Bits] = data_i[Bits*(SYMBOLS*lane+index)+:Bits];
      if (!CODED) symbols[16*lane+8] = k_i[SYMBOLS*lane+index];
      unknown[lane] = $isunknown(symbols[16*lane+:10]);
    end
    return pnl_dpi_pkg::pnl_dpi_monitor_edp(handle, $time, index, SYMBOLS, symbols, unknown);
  endfunction

  initial frames_o = 0;
  always @(posedge clk_i) begin
    if (handle != null)
      for (int index = 0; index < SYMBOLS; index++) frames_o <= take_symbol(index);
  end
endmodule
