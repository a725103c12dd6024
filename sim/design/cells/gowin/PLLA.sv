// PLLA.sv: GW5A PLL. Not modelled: dynamic phase, duty trims, CLKFBOUT, reconfiguration.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PLLA #(
  `include "pnl_cell_gowin5_pll_parameters.svh"
) (
  output wire        LOCK, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKFBOUT,
  output wire [7:0]  MDRDO,
  input  wire        CLKIN, CLKFB,
  input  `PNL_OPEN_0 RESET, PLLPWD, RESET_I, RESET_O,
  input  wire [2:0]  PSSEL,
  input  wire        PSDIR, PSPULSE, SSCPOL, SSCON,
  input  wire [6:0]  SSCMDSEL,
  input  wire [2:0]  SSCMDSEL_FRAC,
  input  wire        MDCLK,
  input  `PNL_OPEN_0 [1:0] MDOPC,
  input  wire        MDAINC,
  input  wire [7:0]  MDWDI
);
  timeunit 1ps;
  timeprecision 1ps;
  wire [6:0] enables = '1;
  `include "pnl_cell_gowin5_pll.svh"
  assign MDRDO = '0;

  // The wizard's PLL_INIT tunes the loop through four registers, which change no clock.
  logic [7:0] address_q = '0;
  wire        tunes = address_q == 'h0b || address_q == 'h0c || address_q == 'h11 || address_q == 'h12;

  always @(posedge MDCLK) begin
    address_q <= MDOPC === 2'b00 ? 0 : address_q + (MDAINC === 1'b1);
    if (MDOPC === 2'b01 && !tunes) not_modelled("reconfiguration");
  end
endmodule
