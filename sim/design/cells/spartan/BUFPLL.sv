// BUFPLL.sv: Spartan-6 I/O clock from a PLL. SERDESSTROBE comes halfway through each GCLK period.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module BUFPLL #(
  parameter DIVIDE = 1, ENABLE_SYNC = "TRUE"
) (
  output wire        IOCLK, LOCK, SERDESSTROBE,
  input  wire        GCLK,
  input  `PNL_OPEN_1(LOCKED),
  input  wire        PLLIN
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Sync = `PNL_IS_TRUE(ENABLE_SYNC);
  logic       given_q = 0, taken_q = 0;
  logic [2:0] count_q = '0;
  wire  [2:0] count = Sync && given_q != taken_q ? '0 : count_q;

  initial
    if (DIVIDE < 1 || DIVIDE > 8) $display("panelsim: cell-setting: %m: DIVIDE is %0d, not 1 to 8", DIVIDE);

  always @(posedge GCLK) given_q <= !given_q;

  always @(posedge PLLIN) begin
    taken_q <= given_q;
    count_q <= count == DIVIDE - 1 ? '0 : count + 1;
  end

  assign IOCLK        = PLLIN;
  assign LOCK         = LOCKED !== 1'b0;
  assign SERDESSTROBE = Sync ? LOCK && count == (DIVIDE - 1) / 2 : count == 0;
endmodule
