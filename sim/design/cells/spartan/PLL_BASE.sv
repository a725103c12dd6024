// PLL_BASE.sv: Spartan-6 PLL.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off REALCVT */
module PLL_BASE #(
  `include "pnl_spartan_pll_parameters.svh"
  parameter CLKIN_PERIOD = 0.0
) (
  output wire        CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED,
  input  wire        CLKFBIN, CLKIN,
  input  `PNL_OPEN_0 RST
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Spartan6 = 0, HasDcmOutputs = 0;
  wire        reference = CLKIN, halt = RST === 1'b1;
  wire [31:0] settings = '0;
  `include "pnl_spartan_pll.svh"

  function automatic real declared_mhz();
    declared_mhz = mhz_of(CLKIN_PERIOD, CLKIN_PERIOD, $bits(CLKIN_PERIOD));
  endfunction
endmodule
