// pnl_cell_ram.sv: the block RAM behind every vendor's cell. The cell fills `rows` at time 0.
//
// A row is as wide as the widest port, and a narrower word is a part of one. A port that reads what
// the other writes on the same edge gets the old data.
//
// Cells take their contents from a parameter a line at a time. Icarus is slow to select from so wide
// a constant, and Verilator 5.006 overruns a variable that is given all of it, if its top is zero.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off MULTIDRIVEN */ /* verilator lint_off SYNCASYNCNET */
module pnl_cell_ram #(
  parameter int ROW = 1, ROWS = 2,
  // Every ninth bit is a parity bit. It has no address, and words of under 9 bits skip it.
  parameter bit PARITY = 0,
  // The width of each port's words, or 0 if it has no such access; and its write enables.
  parameter int READ_A = 0, WRITE_A = 0, LANES_A = 1,
  parameter int READ_B = 0, WRITE_B = 0, LANES_B = 1,
  // The outputs at power-up, and after a reset.
  parameter logic [ROW-1:0] START_A = '0, RESET_A = '0, START_B = '0, RESET_B = '0,
  // Here and in the ports, a pair of bits is {B, A}.
  parameter logic [1:0] WRITE_FIRST = '0,  // A port reads the data that it is writing
  parameter logic [1:0] UNCLOCKED = '0,    // A port reads at once, without its latch
  parameter logic [1:0] REGISTERED = '0,   // The output register is used
  parameter logic [1:0] ASYNC = '0         // Resets need no clock
) (
  input  wire               a_clk_i, b_clk_i,
  input  wire [31:0]        a_address_i, b_address_i,  // Of any bit of the word
  input  wire [ROW-1:0]     a_data_i, b_data_i,
  input  wire [LANES_A-1:0] a_write_i,
  input  wire [LANES_B-1:0] b_write_i,
  input  wire [1:0]         read_i, reset_i,
  input  wire               a_register_clk_i, b_register_clk_i,
  input  wire [1:0]         register_enable_i, register_reset_i,
  output wire [ROW-1:0]     a_data_o, b_data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int RowAddresses = PARITY ? ROW / 9 * 8 : ROW;

  logic [ROW-1:0] rows[ROWS];

  for (genvar p = 0; p < 2; p++) begin : g_port
    localparam int Read = p ? READ_B : READ_A, Write = p ? WRITE_B : WRITE_A;
    localparam int Lanes = p ? LANES_B : LANES_A, Lane = Write >= Lanes ? Write / Lanes : 1;
    localparam int ReadStep = Read == 0 ? 1 : Read - PARITY * (Read / 9);
    localparam int WriteStep = Write == 0 ? 1 : Write - PARITY * (Write / 9);
    localparam logic [ROW-1:0] Start = p ? START_B : START_A, Reset = p ? RESET_B : RESET_A;

    wire             clk = p ? b_clk_i : a_clk_i;
    wire [31:0]      address = p ? b_address_i : a_address_i;
    wire [ROW-1:0]   data = p ? b_data_i : a_data_i;
    wire [Lanes-1:0] write = p ? b_write_i : a_write_i;
    wire [31:0]      row = address / RowAddresses;
    wire [31:0]      read_bit = address % RowAddresses / ReadStep * ReadStep;
    wire [31:0]      write_bit = address % RowAddresses / WriteStep * WriteStep;
    wire [31:0]      read_column = read_bit + PARITY * (read_bit / 8);
    wire [31:0]      write_column = write_bit + PARITY * (write_bit / 8);
    logic [ROW-1:0]  latch_q = Start, register_q = Start;
    wire [ROW-1:0]   word;

    // Each lane by itself, so that both ports can write to one row at once.
    for (genvar n = 0; n < (Write > 0 ? Lanes : 0); n++) begin : g_lane
      always @(posedge clk)
        if (write[n]) rows[row][write_column+Lane*n+:Lane] <= data[Lane*n+:Lane];
    end

    if (Read > 0 && UNCLOCKED[p]) begin : g_unclocked
      wire [ROW-1:0] bits = rows[row];
      assign word = bits[read_column+:Read];
    end else begin : g_clocked
      assign word = latch_q;
    end

    if (Read > 0 && !UNCLOCKED[p]) begin : g_latch
      wire clear = ASYNC[p] ? reset_i[p] : 1'b0;
      always @(posedge clk or posedge clear)
        if (clear || reset_i[p]) begin
          latch_q <= Reset;
        end else if (read_i[p]) begin : read
          logic [ROW-1:0] bits;
          bits = rows[row];
          if (WRITE_FIRST[p] && Write > 0)
            for (int n = 0; n < Lanes; n++)
              if (write[n]) bits[write_column+Lane*n+:Lane] = data[Lane*n+:Lane];
          latch_q <= bits[read_column+:Read];
        end
    end

    if (REGISTERED[p]) begin : g_register
      wire register_clk = p ? b_register_clk_i : a_register_clk_i;
      wire clear = ASYNC[p] ? register_reset_i[p] : 1'b0;
      always @(posedge register_clk or posedge clear)
        if (clear || register_reset_i[p]) register_q <= Reset;
        else if (register_enable_i[p]) register_q <= word;
    end
  end

  assign a_data_o = REGISTERED[0] ? g_port[0].register_q : g_port[0].word;
  assign b_data_o = REGISTERED[1] ? g_port[1].register_q : g_port[1].word;
endmodule
