// pnl_cell_spartan_shifter.sv: the data or the tristate path of an OSERDES2. Bit 0 goes first.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_spartan_shifter #(
  parameter BYPASS = 0,  // No register on the word clock
  parameter RESET_LEVEL = 1'b0
) (
  input  wire       word_clk_i,
  input  wire       first_clk_i,
  input  wire       second_clk_i,
  input  wire       rst_i,
  input  wire       enable_i,
  input  wire       load_i,
  input  wire [3:0] word_i,
  input  wire       train_i,  // Sends pattern_i in place of the word
  input  wire [3:0] pattern_i,
  input  wire       fill_i,  // Follows the word's last bit
  output wire       spill_o,  // The bit that was shifted out last
  output wire       next_o,  // The bit that the next edge shifts out
  input  wire       pin_i,
  output reg        pin_o = 0
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [3:0] word_q = '0, line_q = '0;
  wire  [3:0] word = train_i ? pattern_i : BYPASS ? word_i : word_q;
  wire  [3:0] line_d = load_i ? word : {fill_i, line_q[3:1]};

  assign spill_o = line_q[0];
  assign next_o  = load_i ? word[0] : line_q[1];

  always @(posedge word_clk_i or posedge rst_i)
    if (rst_i) word_q <= '0;
    else if (enable_i) word_q <= word_i;

  always @(posedge first_clk_i or posedge second_clk_i or posedge rst_i)
    if (rst_i) {line_q, pin_o} <= {4'd0, RESET_LEVEL[0]};
    else if (enable_i) {line_q, pin_o} <= {line_d, pin_i};
endmodule
