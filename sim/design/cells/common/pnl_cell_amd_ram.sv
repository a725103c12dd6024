// pnl_cell_amd_ram.sv: AMD's block RAM. Its cells keep a word's parity bits apart from its data;
// where the two are one value, as in SRVAL and INIT_FILE, the parity bits are on top.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_amd_ram #(
  parameter int KBITS = 16,  // Without the parity bits
  parameter int WIDEST = 36,
  parameter int READ_A = 0, WRITE_A = 0, READ_B = 0, WRITE_B = 0,
  parameter WRITE_MODE_A = "WRITE_FIRST", WRITE_MODE_B = "WRITE_FIRST",
  parameter logic [71:0] INIT_A = '0, SRVAL_A = '0, INIT_B = '0, SRVAL_B = '0,
  parameter logic [1:0] REGISTERED = '0,  // A pair of bits is {B, A}
  parameter bit ASYNC = 0,
  parameter logic [32767:0] INIT = 0,
  parameter logic [4095:0] INITP = 0,
  parameter INIT_FILE = "NONE"
) (
  input  wire        a_clk_i, b_clk_i,
  input  bit  [14:0] a_address_i, b_address_i,
  input  bit  [63:0] a_data_i, b_data_i,
  input  bit  [7:0]  a_parity_i, b_parity_i, a_write_i, b_write_i,
  input  bit  [1:0]  enable_i, reset_i, register_enable_i, register_reset_i,
  output wire [63:0] a_data_o, b_data_o,
  output wire [7:0]  a_parity_o, b_parity_o
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_ram.svh"
  localparam int Widest = wider(wider(READ_A, WRITE_A), wider(READ_B, WRITE_B));
  localparam int Bytes = lanes(Widest), Row = 9 * Bytes, Rows = 128 * KBITS / Bytes;
  localparam int LanesA = lanes(WRITE_A), LanesB = lanes(WRITE_B);
  localparam bit HasFile = INIT_FILE != "NONE" && INIT_FILE != "";

  // Moves the parity bits from the top of a word to the top of each byte.
  function automatic [71:0] interleaved(input [71:0] word, input int width);
    interleaved = word & ~({72{1'b1}} << width);
    for (int n = 0; n < width / 9; n++) interleaved[9*n+:9] = {word[width/9*8+n], word[8*n+:8]};
  endfunction

  wire [LanesA-1:0] a_write = enable_i[0] && WRITE_A > 0 ? a_write_i[LanesA-1:0] : '0;
  wire [LanesB-1:0] b_write = enable_i[1] && WRITE_B > 0 ? b_write_i[LanesB-1:0] : '0;
  wire [1:0] holds = {WRITE_MODE_B == "NO_CHANGE" && |b_write, WRITE_MODE_A == "NO_CHANGE" && |a_write};
  wire [Row-1:0] a_in, b_in, a_out, b_out;

  for (genvar n = 0; n < 8; n++) begin : g_byte
    if (n < Bytes) begin : g_used
      assign a_in[9*n+:9] = {a_parity_i[n], a_data_i[8*n+:8]};
      assign b_in[9*n+:9] = {b_parity_i[n], b_data_i[8*n+:8]};
      assign {a_parity_o[n], a_data_o[8*n+:8]} = a_out[9*n+:9];
      assign {b_parity_o[n], b_data_o[8*n+:8]} = b_out[9*n+:9];
    end else begin : g_unused
      assign {a_parity_o[n], a_data_o[8*n+:8], b_parity_o[n], b_data_o[8*n+:8]} = '0;
    end
  end

  pnl_cell_ram #(
    .ROW(Row), .ROWS(Rows), .PARITY(1),
    .READ_A(READ_A), .WRITE_A(WRITE_A), .LANES_A(LanesA),
    .READ_B(READ_B), .WRITE_B(WRITE_B), .LANES_B(LanesB),
    .START_A(interleaved(INIT_A, READ_A)), .RESET_A(interleaved(SRVAL_A, READ_A)),
    .START_B(interleaved(INIT_B, READ_B)), .RESET_B(interleaved(SRVAL_B, READ_B)),
    .WRITE_FIRST({WRITE_MODE_B == "WRITE_FIRST", WRITE_MODE_A == "WRITE_FIRST"}),
    .REGISTERED(REGISTERED), .ASYNC({2{ASYNC}})
  ) u_rows (
    .a_clk_i, .a_address_i(32'(a_address_i)), .a_data_i(a_in), .a_write_i(a_write),
    .b_clk_i, .b_address_i(32'(b_address_i)), .b_data_i(b_in), .b_write_i(b_write),
    .a_register_clk_i(a_clk_i), .b_register_clk_i(b_clk_i), .read_i(enable_i & ~holds), .reset_i,
    .register_enable_i, .register_reset_i, .a_data_o(a_out), .b_data_o(b_out));

  if (HasFile) begin : g_file
    // The file has words of the widest port.
    localparam int Word = Widest > 0 ? Widest : 1, InRow = Word < 9 ? 8 / Word : 1;
    logic [Word-1:0] words[Rows*InRow];
    initial begin
      for (int n = 0; n < Rows * InRow; n++) words[n] = '0;
      $readmemh(INIT_FILE, words);
      for (int n = 0; n < Rows * InRow; n++) begin
        if (n % InRow == 0) u_rows.rows[n/InRow] = '0;
        u_rows.rows[n/InRow][n%InRow*Word+:Word] = interleaved(words[n], Word);
      end
    end
  end else begin : g_parameters
    logic [255:0]   data, parity;
    logic [Row-1:0] row;
    initial
      for (int n = 0; n < 128 * KBITS; n++) begin
        if (n % 32 == 0) data = INIT[8*n+:256];
        if (n % 256 == 0) parity = INITP[n+:256];
        row = {parity[n%256], data[n%32*8+:8], row} >> 9;
        u_rows.rows[n/Bytes] = row;
      end
  end

  for (genvar p = 0; p < 2; p++) begin : g_port
    localparam int Read = p ? READ_B : READ_A, Write = p ? WRITE_B : WRITE_A;
    localparam bit HasRead = is_width(Read, 9, WIDEST), HasWrite = is_width(Write, 9, WIDEST);
    localparam logic [127:0] Mode = p ? WRITE_MODE_B : WRITE_MODE_A;
    initial begin
      if (!HasRead || !HasWrite)
        $display("panelsim: cell-setting: %m: this cell and mode have no width of %0d", HasRead ? Write : Read);
      if (Mode != "WRITE_FIRST" && Mode != "READ_FIRST" && Mode != "NO_CHANGE")
        $display("panelsim: cell-setting: %m: WRITE_MODE must be WRITE_FIRST, READ_FIRST or NO_CHANGE");
    end
  end

  initial if (Widest == 0) $display("panelsim: cell-setting: %m: no port has a width");
endmodule
