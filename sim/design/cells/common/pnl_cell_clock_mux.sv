// pnl_cell_clock_mux.sv: changes between two clocks while each is low, so no pulse is cut short.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module pnl_cell_clock_mux (
  input  wire [1:0] clk_i,
  input  wire       select_i,
  output wire       clk_o
);
  timeunit 1ps;
  timeprecision 1ps;
  logic chosen_q = 0, was_high_q = 1, on_q = 1;
  wire  level = clk_i[chosen_q] === 1'b1;

  assign clk_o = on_q && level;

  // The last edge is for a design that chooses the second clock from the start, and has no first.
  always @(posedge level or negedge level or posedge select_i or negedge select_i or posedge clk_i[1])
    if (level) was_high_q <= 1;
    else if (select_i != chosen_q) begin
      on_q       <= 0;
      was_high_q <= 0;
      chosen_q   <= select_i;
    end else on_q <= was_high_q;
endmodule
