// pnl_cell_pipeline.sv: a delay of STAGES clocks, which may be 0.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module pnl_cell_pipeline #(parameter int WIDTH = 1, STAGES = 1) (
  input  wire             clk_i, enable_i,
  input  wire             clear_i,  // Needs no clock
  input  wire             reset_i,  // Needs the clock, but not the enable
  input  wire [WIDTH-1:0] data_i,
  output wire [WIDTH-1:0] data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  if (STAGES == 0) begin : g_direct
    assign data_o = data_i;
  end else begin : g_stages
    logic [STAGES*WIDTH-1:0] stages_q = '0;
    always @(posedge clk_i or posedge clear_i)
      if (clear_i || reset_i) stages_q <= '0;
      else if (enable_i) stages_q <= {stages_q, data_i};
    assign data_o = stages_q[(STAGES-1)*WIDTH+:WIDTH];
  end
endmodule
