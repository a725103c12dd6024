// pnl_cell_serializer.sv: a serializer that frames its words by the word clock. Bit 0 goes first.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_serializer #(
  parameter int WIDTH = 7,
  parameter     DDR = 0,
  parameter int LATENCY = 5  // Bit times from the word clock's edge to the first bit; at least 1
) (
  input  wire             word_clk_i,
  input  wire             fast_clk_i,
  input  wire             rst_i,
  input  wire [WIDTH-1:0] word_i,
  output wire             next_o  // The bit that the caller's register takes on the next fast edge
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [WIDTH-1:0]         word_q = '0;
  logic [WIDTH+LATENCY-1:0] line_q = '0, line_d;
  logic                     given_q = 0, taken_q = 0;

  assign line_d = line_q >> 1 | (given_q != taken_q ? (WIDTH + LATENCY)'(word_q) << LATENCY - 1 : '0);
  assign next_o = line_d[0];

  always @(posedge word_clk_i) begin
    word_q  <= rst_i ? '0 : word_i;
    given_q <= !given_q;
  end

  wire falling = DDR ? fast_clk_i : 1'b0;
  always @(posedge fast_clk_i or negedge falling) begin
    taken_q <= given_q;
    line_q  <= rst_i ? '0 : line_d;
  end
endmodule
