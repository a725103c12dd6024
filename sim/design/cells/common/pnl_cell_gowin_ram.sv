// pnl_cell_gowin_ram.sv: Gowin's block RAM. A port with no width needs no pins.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_gowin_ram #(
  parameter int BYTE = 8,   // 9 in the X9 cells
  parameter int BYTES = 4,  // In the widest word
  parameter int READ_A = 0, WRITE_A = 0, READ_B = 0, WRITE_B = 0,
  parameter int WRITE_MODE_A = 0, WRITE_MODE_B = 0,
  parameter logic [1:0] REGISTERED = '0,  // A pair of bits is {B, A}
  parameter RESET_MODE = "SYNC",
  parameter logic [64*288-1:0] INIT = 0
) (
  input  wire        a_clk_i, b_clk_i,
  input  bit  [13:0] a_address_i, b_address_i,
  input  bit  [35:0] a_data_i, b_data_i,
  input  bit  [1:0]  enable_i, write_i, register_enable_i, reset_i,
  output wire [35:0] a_data_o, b_data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_ram.svh"
  localparam int Row = 4 * BYTE, LanesA = lanes(WRITE_A), LanesB = lanes(WRITE_B);
  localparam int Hold = 0, WriteThrough = 1, ReadBeforeWrite = 2;

  // A word of several bytes has their write enables in the low bits of its address.
  wire [1:0]        write = enable_i & write_i;
  wire [LanesA-1:0] a_write = !write[0] ? '0 : LanesA == 1 ? '1 : a_address_i[LanesA-1:0];
  wire [LanesB-1:0] b_write = !write[1] ? '0 : LanesB == 1 ? '1 : b_address_i[LanesB-1:0];
  wire [1:0]        read = enable_i & ~(write_i & {WRITE_MODE_B == Hold, WRITE_MODE_A == Hold});
  wire [Row-1:0]    a_data, b_data;
  assign a_data_o = a_data;
  assign b_data_o = b_data;

  pnl_cell_ram #(
    .ROW(Row), .ROWS(512), .PARITY(BYTE == 9),
    .READ_A(READ_A), .WRITE_A(WRITE_A), .LANES_A(LanesA),
    .READ_B(READ_B), .WRITE_B(WRITE_B), .LANES_B(LanesB),
    .WRITE_FIRST({WRITE_MODE_B == WriteThrough, WRITE_MODE_A == WriteThrough}),
    .REGISTERED(REGISTERED), .ASYNC({2{RESET_MODE == "ASYNC"}})
  ) u_rows (
    .a_clk_i, .a_address_i(32'(a_address_i)), .a_data_i(a_data_i[Row-1:0]), .a_write_i(a_write),
    .b_clk_i, .b_address_i(32'(b_address_i)), .b_data_i(b_data_i[Row-1:0]), .b_write_i(b_write),
    .a_register_clk_i(a_clk_i), .b_register_clk_i(b_clk_i), .read_i(read), .reset_i,
    .register_enable_i, .register_reset_i(reset_i), .a_data_o(a_data), .b_data_o(b_data));

  localparam int WidthA = wider(READ_A, WRITE_A), WidthB = wider(READ_B, WRITE_B);
  localparam bit HasA = is_width(WidthA, BYTE, BYTES * BYTE) && (BYTE == 8 || WidthA % 9 == 0);
  localparam bit HasB = is_width(WidthB, BYTE, BYTES * BYTE) && (BYTE == 8 || WidthB % 9 == 0);

  logic [287:0] line;
  initial begin
    for (int n = 0; n < 512; n++) begin
      if (n % 8 == 0) line = INIT[n/8*288+:288];
      u_rows.rows[n] = line[n%8*Row+:Row];
    end
    if (!HasA || !HasB)
      $display("panelsim: cell-setting: %m: this cell has no BIT_WIDTH of %0d", HasA ? WidthB : WidthA);
    if (WRITE_MODE_A > ReadBeforeWrite || WRITE_MODE_B > ReadBeforeWrite)
      $display("panelsim: cell-setting: %m: WRITE_MODE must be 0, 1 or 2");
    if (RESET_MODE != "SYNC" && RESET_MODE != "ASYNC")
      $display("panelsim: cell-setting: %m: RESET_MODE must be SYNC or ASYNC");
  end
endmodule
