// pnl_cell_clock_gate.sv: stops a clock at the level IDLE. The enable passes STAGES registers, which
// change as the clock goes to that level, so no pulse is cut short. With none it acts at once.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_clock_gate #(
  parameter int STAGES = 1,
  parameter     IDLE = 1'b0,
  parameter     INIT = 1'b0  // Whether it starts open
) (
  input  wire clk_i,
  input  wire enable_i,
  output wire clk_o,
  output wire open_o
);
  timeunit 1ps;
  timeprecision 1ps;
  wire             pulse = clk_i === !IDLE[0];
  logic [STAGES:0] open_q = {(STAGES + 1) {INIT[0]}};
  wire  [STAGES:0] line = {open_q, enable_i};

  always @(negedge pulse) open_q <= line;
  assign open_o = line[STAGES];
  assign clk_o  = (pulse && open_o) ^ IDLE[0];
endmodule
