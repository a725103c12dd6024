// pnl_edp_source.sv: plays the model on an eDP main link, from reset: the idle pattern, then video.
// Lanes that the link does not have are low.
module pnl_edp_source #(
  parameter string PANEL   = "",  // As on the command line
  parameter string OPTIONS = "",  // Mode, link and picture options
  parameter string FAULTS  = "",  // Comma-separated fault names
  parameter string NAME    = "",  // For plusargs; default: the instance path
  parameter int    SYMBOLS = 1,   // Per lane and clock
  parameter bit    CODED   = 1,   // 10-bit codes, bit 0 first on the wire; else bytes and K flags
  localparam int   Bits    = CODED ? 10 : 8
) (
  input  logic                      clk_i,   // The symbol rate, divided by SYMBOLS
  output logic [4*SYMBOLS*Bits-1:0] data_o,  // Lane 0 lowest; in a lane, the first symbol lowest
  output logic [4*SYMBOLS-1:0]      k_o      // In the same order; low with CODED
);
  timeunit 1ps;
  timeprecision 1ps;

  localparam int Stream = CODED ? pnl_dpi_pkg::Edp10 : pnl_dpi_pkg::Edp;
  localparam int Bpc = 0, StepsPerClock = SYMBOLS;
  `include "pnl_source.svh"

  /* verilator lint_off UNUSEDSIGNAL */
  logic [64*SYMBOLS-1:0] rows_q = '0;
  /* verilator lint_on UNUSEDSIGNAL */

  for (genvar n = 0; n < 4 * SYMBOLS; n++) begin : g_symbol
    localparam int At = 64 * (n % SYMBOLS) + 16 * (n / SYMBOLS);
    assign data_o[Bits*n+:Bits] = rows_q[At+:Bits];
    assign k_o[n]               = !CODED && rows_q[At+8];
  end

  always @(posedge clk_i) begin
    if (handle != null)
      for (int index = 0; index < SYMBOLS; index++)
        rows_q[64*index+:64] <= pnl_dpi_pkg::pnl_dpi_source_next(handle);
  end
endmodule
