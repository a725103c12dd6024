// pnl_cell_gearbox.sv: a DDR serializer that frames its words by a counter, which starts on the
// first rising fast edge after reset. Bit 0 goes first.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_gearbox #(
  parameter int WIDTH = 7,
  parameter int LOAD = 5,  // The count at which the word crosses to the fast clock
  parameter int DELAY = 5  // Bit times from there to its first bit
) (
  input  wire             word_clk_i,
  input  wire             fast_clk_i,
  input  wire             rst_i,
  input  wire [WIDTH-1:0] word_i,
  output wire             serial_o
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [WIDTH-1:0]       word_q = '0;
  logic [WIDTH+DELAY-1:0] line_q = '0;
  logic                   started_q = 0;
  int                     count_q = 0;

  assign serial_o = line_q[0];

  always @(posedge word_clk_i or posedge rst_i)
    if (rst_i) word_q <= '0;
    else word_q <= word_i;

  always @(posedge fast_clk_i or negedge fast_clk_i or posedge rst_i)
    if (rst_i) begin
      started_q <= 0;
      count_q   <= 0;
      line_q    <= '0;
    end else if (started_q || fast_clk_i) begin
      started_q <= 1;
      count_q   <= count_q == WIDTH - 1 ? 0 : count_q + 1;
      line_q    <= count_q == LOAD ? {word_q, line_q[DELAY:1]} : line_q >> 1;
    end
endmodule
