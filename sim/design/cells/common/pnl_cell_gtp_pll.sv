// pnl_cell_gtp_pll.sv: one PLL of a GTPE2_COMMON. Its clock goes only to GTPE2_CHANNEL, so to save
// simulation time it runs at a twentieth of the VCO.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_gtp_pll #(
  parameter int FBDIV = 4,
  parameter int FBDIV_45 = 5,
  parameter int REFCLK_DIV = 1
) (
  input  wire [7:1] references_i,
  input  wire [2:0] select_i,
  input  wire       halt_i,
  output wire       reference_o,
  output wire       clk_o,
  output wire       locked_o
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Outputs = 1;
  wire [7:0]  choices = {references_i, 1'b0};
  wire        reference = choices[select_i], halt = halt_i;
  wire [31:0] settings = {29'd0, select_i};
  `include "pnl_cell_pll.svh"

  task automatic plan;
    real vco;
    vco = 1.0 * REFCLK_DIV / (FBDIV * FBDIV_45);
    limit("the input in MHz", input_mhz, 60.0, 660.0);
    limit("the VCO in MHz", input_mhz / vco, 1600.0, 3300.0);
    limit("FBDIV", FBDIV, 1.0, 5.0);
    limit("FBDIV_45", FBDIV_45, 4.0, 5.0);
    limit("REFCLK_DIV", REFCLK_DIV, 1.0, 2.0);
    set_output(0, 20.0 * vco, 0.5, 0.0);
  endtask

  assign reference_o = reference;
  assign clk_o       = clocks[0];
  assign locked_o    = has_lock;
endmodule
