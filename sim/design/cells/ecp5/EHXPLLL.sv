// EHXPLLL.sv: ECP5 PLL. Not modelled: dynamic phase, trims, and the output multiplexers.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module EHXPLLL #(
  parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "CLKOP",
  parameter CLKOP_DIV = 8, CLKOP_CPHASE = 0, CLKOP_FPHASE = 0, CLKOP_ENABLE = "ENABLED",
  parameter CLKOS_DIV = 8, CLKOS_CPHASE = 0, CLKOS_FPHASE = 0, CLKOS_ENABLE = "ENABLED",
  parameter CLKOS2_DIV = 8, CLKOS2_CPHASE = 0, CLKOS2_FPHASE = 0, CLKOS2_ENABLE = "ENABLED",
  parameter CLKOS3_DIV = 8, CLKOS3_CPHASE = 0, CLKOS3_FPHASE = 0, CLKOS3_ENABLE = "ENABLED",
  parameter OUTDIVIDER_MUXA = "DIVA", OUTDIVIDER_MUXB = "DIVB",
  parameter OUTDIVIDER_MUXC = "DIVC", OUTDIVIDER_MUXD = "DIVD",
  parameter CLKOP_TRIM_POL = "RISING", CLKOP_TRIM_DELAY = 0,
  parameter CLKOS_TRIM_POL = "RISING", CLKOS_TRIM_DELAY = 0,
  parameter PLL_LOCK_MODE = 0, PLL_LOCK_DELAY = 200, INT_LOCK_STICKY = "ENABLED",
  parameter PLLRST_ENA = "DISABLED", STDBY_ENABLE = "DISABLED", REFIN_RESET = "DISABLED",
  parameter SYNC_ENABLE = "DISABLED", DPHASE_SOURCE = "DISABLED", INTFB_WAKE = "DISABLED"
) (
  input  wire        CLKI, CLKFB, PLLWAKESYNC,
  input  wire        PHASESEL0, PHASESEL1, PHASEDIR, PHASESTEP, PHASELOADREG,
  input  `PNL_OPEN_0 RST, STDBY, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3,
  output wire        CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Outputs = 4;
  localparam int Fed = FEEDBK_PATH == "CLKOS" || FEEDBK_PATH == "INT_OS" ? 1
                     : FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "INT_OS2" ? 2
                     : FEEDBK_PATH == "CLKOS3" || FEEDBK_PATH == "INT_OS3" ? 3 : 0;

  wire reference = CLKI;
  wire halt = PLLRST_ENA == "ENABLED" && RST === 1'b1 || STDBY_ENABLE == "ENABLED" && STDBY === 1'b1;
  wire [31:0] settings = {28'd0,
                          CLKOS3_ENABLE == "ENABLED" || ENCLKOS3 === 1'b1,
                          CLKOS2_ENABLE == "ENABLED" || ENCLKOS2 === 1'b1,
                          CLKOS_ENABLE == "ENABLED" || ENCLKOS === 1'b1,
                          CLKOP_ENABLE == "ENABLED" || ENCLKOP === 1'b1};
  `include "pnl_cell_pll.svh"

  function automatic real divider(input int n);
    divider = n == 0 ? CLKOP_DIV : n == 1 ? CLKOS_DIV : n == 2 ? CLKOS2_DIV : CLKOS3_DIV;
  endfunction

  // In VCO periods. Only the difference from the fed-back output shows.
  function automatic real shift(input int n);
    shift = n == 0 ? CLKOP_CPHASE + CLKOP_FPHASE / 8.0 : n == 1 ? CLKOS_CPHASE + CLKOS_FPHASE / 8.0
          : n == 2 ? CLKOS2_CPHASE + CLKOS2_FPHASE / 8.0 : CLKOS3_CPHASE + CLKOS3_FPHASE / 8.0;
  endfunction

  task automatic plan;
    real        vco;
    logic [3:0] read;
    vco  = CLKI_DIV / (CLKFB_DIV * divider(Fed));
    read = ~{unused("CLKOS3"), unused("CLKOS2"), unused("CLKOS"), unused("CLKOP")};
    limit("the input in MHz", input_mhz, 8.0, 400.0);
    limit("the phase detector in MHz", input_mhz / CLKI_DIV, 3.125, 400.0);
    limit("the VCO in MHz", input_mhz / vco, 400.0, 800.0);
    limit("CLKI_DIV", CLKI_DIV, 1.0, 128.0);
    limit("CLKFB_DIV", CLKFB_DIV, 1.0, 128.0);
    for (int n = 0; n < Outputs; n++)
      if (settings[n] && (read[n] || n == Fed)) begin
        set_output(n, vco * divider(n), 0.5, vco * (shift(n) - shift(Fed)));
        limit("an output divider", divider(n), 1.0, 128.0);
        if (n != Fed) limit("an output in MHz", input_mhz / period[n], 0.0, 400.0);
      end
  endtask

  assign {CLKOS3, CLKOS2, CLKOS, CLKOP} = clocks;
  assign {LOCK, INTLOCK} = {2{has_lock}};
  assign REFCLK = CLKI;
  assign CLKINTFB = clocks[Fed];
endmodule
