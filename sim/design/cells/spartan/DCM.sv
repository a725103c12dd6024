// DCM.sv: Spartan-3 clock manager. Not modelled: variable phase, STATUS.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off REALCVT */
module DCM #(
  `include "pnl_spartan_dcm_parameters.svh"
) (
  output wire        CLK0, CLK180, CLK270, CLK2X, CLK2X180, CLK90, CLKDV, CLKFX, CLKFX180, LOCKED, PSDONE,
  output wire [7:0]  STATUS,
  input  wire        CLKFB, CLKIN, DSSEN, PSCLK,
  input  `PNL_OPEN_0 PSEN, PSINCDEC, RST
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Outputs = 5;
  wire        reference = CLKIN, halt = RST === 1'b1;
  wire [31:0] settings = '0;
  `include "pnl_cell_pll.svh"
  `include "pnl_spartan_dcm.svh"
endmodule
