// EHXPLLJ.sv: MachXO2 PLL. Not modelled: dynamic phase, trims, the Wishbone port.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module EHXPLLJ #(
  parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "CLKOP", FRACN_ENABLE = "DISABLED", FRACN_DIV = 0,
  parameter CLKOP_DIV = 8, CLKOP_CPHASE = 0, CLKOP_FPHASE = 0, CLKOP_ENABLE = "ENABLED",
  parameter CLKOS_DIV = 8, CLKOS_CPHASE = 0, CLKOS_FPHASE = 0, CLKOS_ENABLE = "ENABLED",
  parameter CLKOS2_DIV = 8, CLKOS2_CPHASE = 0, CLKOS2_FPHASE = 0, CLKOS2_ENABLE = "ENABLED",
  parameter CLKOS3_DIV = 8, CLKOS3_CPHASE = 0, CLKOS3_FPHASE = 0, CLKOS3_ENABLE = "ENABLED",
  parameter VCO_BYPASS_A0 = "DISABLED", PREDIVIDER_MUXA1 = 0, OUTDIVIDER_MUXA2 = "DIVA",
  parameter VCO_BYPASS_B0 = "DISABLED", PREDIVIDER_MUXB1 = 0, OUTDIVIDER_MUXB2 = "DIVB",
  parameter VCO_BYPASS_C0 = "DISABLED", PREDIVIDER_MUXC1 = 0, OUTDIVIDER_MUXC2 = "DIVC",
  parameter VCO_BYPASS_D0 = "DISABLED", PREDIVIDER_MUXD1 = 0, OUTDIVIDER_MUXD2 = "DIVD",
  parameter CLKOP_TRIM_POL = "RISING", CLKOP_TRIM_DELAY = 0,
  parameter CLKOS_TRIM_POL = "RISING", CLKOS_TRIM_DELAY = 0,
  parameter PLLRST_ENA = "DISABLED", MRST_ENA = "DISABLED", DCRST_ENA = "DISABLED", DDRST_ENA = "DISABLED",
  parameter STDBY_ENABLE = "DISABLED", DPHASE_SOURCE = "DISABLED", PLL_USE_WB = "DISABLED",
  parameter PLL_LOCK_MODE = 0, INTFB_WAKE = "DISABLED"
) (
  input  wire        CLKI, CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, LOADREG, PLLWAKESYNC,
  input  `PNL_OPEN_0 PHASESTEP, STDBY, RST, RESETM, RESETC, RESETD,
  input  `PNL_OPEN_0 ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3, PLLCLK, PLLRST, PLLSTB, PLLWE,
  input  wire        PLLDATI7, PLLDATI6, PLLDATI5, PLLDATI4, PLLDATI3, PLLDATI2, PLLDATI1, PLLDATI0,
  input  wire        PLLADDR4, PLLADDR3, PLLADDR2, PLLADDR1, PLLADDR0,
  output wire        CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, PLLACK, DPHSRC, CLKINTFB,
  output wire        PLLDATO7, PLLDATO6, PLLDATO5, PLLDATO4, PLLDATO3, PLLDATO2, PLLDATO1, PLLDATO0
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Outputs = 4;  // The dividers A to D
  localparam int Fed = FEEDBK_PATH == "CLKOS" || FEEDBK_PATH == "INT_DIVB" ? 1
                     : FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "INT_DIVC" ? 2
                     : FEEDBK_PATH == "CLKOS3" || FEEDBK_PATH == "INT_DIVD" ? 3 : 0;
  localparam [3:0] Bypassed = {VCO_BYPASS_D0 == "ENABLED", VCO_BYPASS_C0 == "ENABLED",
                               VCO_BYPASS_B0 == "ENABLED", VCO_BYPASS_A0 == "ENABLED"};
  localparam [3:0] Enabled = {CLKOS3_ENABLE == "ENABLED", CLKOS2_ENABLE == "ENABLED",
                              CLKOS_ENABLE == "ENABLED", CLKOP_ENABLE == "ENABLED"};

  wire        reference = CLKI;
  wire        halt = PLLRST_ENA == "ENABLED" && RST === 1'b1 || MRST_ENA == "ENABLED" && RESETM === 1'b1 ||
                     STDBY_ENABLE == "ENABLED" && STDBY === 1'b1;
  wire [31:0] settings = '0;
  `include "pnl_cell_pll.svh"

  function automatic real divider(input int n);
    divider = n == 0 ? CLKOP_DIV : n == 1 ? CLKOS_DIV : n == 2 ? CLKOS2_DIV : CLKOS3_DIV;
  endfunction

  // In VCO periods. A CPHASE of one less than the divider is no shift.
  function automatic real shift(input int n);
    shift = n == 0 ? CLKOP_CPHASE + CLKOP_FPHASE / 8.0 : n == 1 ? CLKOS_CPHASE + CLKOS_FPHASE / 8.0
          : n == 2 ? CLKOS2_CPHASE + CLKOS2_FPHASE / 8.0 : CLKOS3_CPHASE + CLKOS3_FPHASE / 8.0;
    shift = shift - (divider(n) - 1.0);
  endfunction

  // The divider that feeds divider n, or -1. The letters are the choices 1 to 3 of its multiplexer.
  function automatic int feeder(input int n);
    int          choice;
    logic [23:0] letters;
    choice  = n == 0 ? PREDIVIDER_MUXA1 : n == 1 ? PREDIVIDER_MUXB1 : n == 2 ? PREDIVIDER_MUXC1 : PREDIVIDER_MUXD1;
    letters = n == 0 ? "DBC" : n == 1 ? "ADC" : n == 2 ? "ABD" : "ABC";
    feeder  = choice == 0 ? -1 : letters[8*(3-choice)+:8] - "A";
  endfunction

  // The divider that drives output n, or 4 for the input clock.
  function automatic int driver(input int n);
    logic [47:0] name;
    name   = n == 0 ? OUTDIVIDER_MUXA2 : n == 1 ? OUTDIVIDER_MUXB2 : n == 2 ? OUTDIVIDER_MUXC2 : OUTDIVIDER_MUXD2;
    driver = name == "REFCLK" ? 4 : name[7:0] - "A";
  endfunction

  task automatic start_divider(input int n, input real vco);
    real length;
    int  first;
    length = divider(n);
    first  = n;
    repeat (Outputs - 1)
      if (feeder(first) >= 0) begin
        first  = feeder(first);
        length = length * divider(first);
      end
    if (Bypassed[first]) set_output(n, length, 0.5, 0.0);
    else set_output(n, vco * length, 0.5, vco * (shift(first) - shift(Fed)));
    limit("an output divider", divider(n), 1.0, 128.0);
  endtask

  task automatic plan;
    real        vco;
    logic [3:0] read;
    vco  = CLKI_DIV / ((CLKFB_DIV + (FRACN_ENABLE == "ENABLED" ? FRACN_DIV / 65536.0 : 0.0)) * divider(Fed));
    read = ~{unused("CLKOS3"), unused("CLKOS2"), unused("CLKOS"), unused("CLKOP")};
    limit("the input in MHz", input_mhz, 7.0, 400.0);
    limit("the phase detector in MHz", input_mhz / CLKI_DIV, 7.0, 400.0);
    limit("the VCO in MHz", input_mhz / vco, 200.0, 800.0);
    limit("CLKI_DIV", CLKI_DIV, 1.0, 128.0);
    limit("CLKFB_DIV", CLKFB_DIV, 1.0, 128.0);
    if (feeder(Fed) >= 0 || Bypassed[Fed]) not_modelled("feedback from a divider that is not on the VCO");
    if (!unused("CLKINTFB")) start_divider(Fed, vco);
    for (int n = 0; n < Outputs; n++)
      if (read[n] && driver(n) < Outputs) begin
        start_divider(driver(n), vco);
        if (Enabled[n] && n != Fed) limit("an output in MHz", input_mhz / period[driver(n)], 0.0, 400.0);
      end
  endtask

  wire       hold_c = DCRST_ENA == "ENABLED" && RESETC === 1'b1;
  wire       hold_d = DDRST_ENA == "ENABLED" && RESETD === 1'b1;
  wire [4:0] sources = {CLKI, clocks & ~{hold_d, hold_c, 2'b00}};

  always @(negedge hold_c or negedge hold_d) if (has_lock) not_modelled("the phase after RESETC or RESETD");
  always @(negedge PHASESTEP) if (DPHASE_SOURCE == "ENABLED" && has_lock) not_modelled("PHASESTEP");
  always @(posedge PLLCLK) if (PLL_USE_WB == "ENABLED" && PLLSTB === 1'b1) not_modelled("the Wishbone port");

  assign CLKOP  = sources[driver(0)] && (Enabled[0] || ENCLKOP === 1'b1);
  assign CLKOS  = sources[driver(1)] && (Enabled[1] || ENCLKOS === 1'b1);
  assign CLKOS2 = sources[driver(2)] && (Enabled[2] || ENCLKOS2 === 1'b1);
  assign CLKOS3 = sources[driver(3)] && (Enabled[3] || ENCLKOS3 === 1'b1);
  assign {LOCK, INTLOCK} = {2{has_lock}};
  assign REFCLK   = CLKI;
  assign CLKINTFB = clocks[Fed];
  assign DPHSRC   = DPHASE_SOURCE == "ENABLED";
  assign {PLLACK, PLLDATO7, PLLDATO6, PLLDATO5, PLLDATO4, PLLDATO3, PLLDATO2, PLLDATO1, PLLDATO0} = '0;
endmodule
