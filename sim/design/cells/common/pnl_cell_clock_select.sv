// pnl_cell_clock_select.sv: a gate for each clock, which opens only once the others have closed. The
// output rests at IDLE in between, and while no clock is selected.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_clock_select #(
  parameter int CLOCKS = 2,
  parameter     IDLE = 1'b0
) (
  input  wire [CLOCKS-1:0] clk_i,
  input  wire [CLOCKS-1:0] select_i,  // One-hot
  output wire              clk_o
);
  timeunit 1ps;
  timeprecision 1ps;
  wire [CLOCKS-1:0] gated, is_open;

  for (genvar n = 0; n < CLOCKS; n++) begin : g_clock
    localparam logic [CLOCKS-1:0] Own = 1 << n;
    pnl_cell_clock_gate #(.IDLE(IDLE)) u_gate (
      .clk_i(clk_i[n]), .enable_i(select_i === Own && (is_open & ~Own) == 0), .clk_o(gated[n]),
      .open_o(is_open[n]));
  end
  assign clk_o = IDLE[0] ? &gated : |gated;
endmodule
