// pnl_cell_fifo_ram.sv: the memory of a FIFO. Of mixed widths, the low part of a wide word is first.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINCONNECTEMPTY */
module pnl_cell_fifo_ram #(
  parameter int WRITE = 1, READ = 1, BITS = 2,
  parameter bit SHOW_AHEAD = 0  // The next word shows before it is read
) (
  input  wire             write_clk_i, write_i, read_clk_i, read_i, clear_i,
  input  wire [31:0]      written_i, taken_i,  // Counts of words, which may wrap at a power of 2
  input  wire [WRITE-1:0] data_i,
  output wire [READ-1:0]  data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Row = WRITE > READ ? WRITE : READ, Rows = BITS / Row;

  wire [31:0]    write_address = written_i % (BITS / WRITE) * WRITE;
  wire [31:0]    read_address = taken_i % (BITS / READ) * READ;
  wire [Row-1:0] in = data_i;
  wire [Row-1:0] out;
  assign data_o = out;

  pnl_cell_ram #(
    .ROW(Row), .ROWS(Rows), .WRITE_A(WRITE), .READ_B(READ), .UNCLOCKED({SHOW_AHEAD, 1'b0}), .ASYNC(2'b11)
  ) u_rows (
    .a_clk_i(write_clk_i), .a_address_i(write_address), .a_data_i(in), .a_write_i(write_i),
    .a_register_clk_i(1'b0), .a_data_o(),
    .b_clk_i(read_clk_i), .b_address_i(read_address), .b_data_i(in), .b_write_i(1'b0),
    .b_register_clk_i(1'b0), .b_data_o(out), .read_i({read_i, 1'b0}), .reset_i({clear_i, 1'b0}),
    .register_enable_i(2'b00), .register_reset_i(2'b00));

  initial for (int n = 0; n < Rows; n++) u_rows.rows[n] = '0;
endmodule
