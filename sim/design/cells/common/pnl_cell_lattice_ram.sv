// pnl_cell_lattice_ram.sv: the block RAM of ECP5 and MachXO2. A word of twice the pins of a port
// uses the data pins of both, with A's as its low half; A then writes and B reads.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_lattice_ram #(
  parameter int PINS = 18,  // 9 in MachXO2, whose RAM is half as large
  parameter int WIDTH_A = PINS, WIDTH_B = PINS,
  parameter REGMODE_A = "NOREG", REGMODE_B = "NOREG", RESETMODE = "SYNC",
  parameter WRITEMODE_A = "NORMAL", WRITEMODE_B = "NORMAL",
  parameter CSDECODE_A = "0b000", CSDECODE_B = "0b000",
  parameter logic [64*656-1:0] INIT = 0  // Each INITVAL as given: a number, or "0x" and 80 digits
) (
  input  wire            a_clk_i, b_clk_i,
  input  bit  [13:0]     a_address_i, b_address_i,
  input  bit  [2:0]      a_select_i, b_select_i,
  input  bit  [PINS-1:0] a_data_i, b_data_i,
  input  bit  [1:0]      enable_i, write_i, register_enable_i, reset_i,  // {B, A}
  output wire [PINS-1:0] a_data_o, b_data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_ram.svh"
  localparam int Row = 2 * PINS, Lines = PINS == 18 ? 64 : 32;
  localparam bit WideA = WIDTH_A == Row, WideB = WIDTH_B == Row;
  localparam int LanesA = lanes(WIDTH_A), LanesB = lanes(WIDTH_B);
  localparam int NarrowestMasked = PINS;  // From this width on, low address bits enable the bytes

  function automatic [2:0] decoded(input [39:0] text);
    decoded = {text[16], text[8], text[0]};
  endfunction

  // MachXO2 takes words of 1 and 2 bits from other pins than it gives them on.
  function automatic [PINS-1:0] word(input [PINS-1:0] pins, input int width);
    word = PINS == 18 || width > 2 ? pins : width == 2 ? {pins[5], pins[2]} : pins[1];
  endfunction

  wire [1:0] enable = enable_i & {b_select_i == decoded(CSDECODE_B), a_select_i == decoded(CSDECODE_A)};
  wire [1:0] write = enable & write_i & ~reset_i;
  wire [1:0] read = enable & ~(write_i & {WRITEMODE_B == "NORMAL", WRITEMODE_A == "NORMAL"});
  wire [LanesA-1:0] a_write = !write[0] ? '0 : WIDTH_A < NarrowestMasked ? '1 : a_address_i[LanesA-1:0];
  wire [LanesB-1:0] b_write = !write[1] ? '0 : WIDTH_B < NarrowestMasked ? '1 : b_address_i[LanesB-1:0];
  wire [Row-1:0] a_in = {b_data_i, word(a_data_i, WIDTH_A)}, b_in = word(b_data_i, WIDTH_B);
  wire [Row-1:0] a_out, b_out;
  assign {b_data_o, a_data_o} = WideB ? b_out : {b_out[PINS-1:0], a_out[PINS-1:0]};

  pnl_cell_ram #(
    .ROW(Row), .ROWS(512), .PARITY(1),
    .READ_A(WideA || WideB ? 0 : WIDTH_A), .WRITE_A(WIDTH_A), .LANES_A(LanesA),
    .READ_B(WIDTH_B), .WRITE_B(WideA || WideB ? 0 : WIDTH_B), .LANES_B(LanesB),
    .WRITE_FIRST({WRITEMODE_B == "WRITETHROUGH", WRITEMODE_A == "WRITETHROUGH"}),
    .REGISTERED({REGMODE_B == "OUTREG", REGMODE_A == "OUTREG"}), .ASYNC({2{RESETMODE == "ASYNC"}})
  ) u_rows (
    .a_clk_i, .a_address_i(32'(a_address_i)), .a_data_i(a_in), .a_write_i(a_write),
    .b_clk_i, .b_address_i(32'(b_address_i)), .b_data_i(b_in), .b_write_i(b_write),
    .a_register_clk_i(a_clk_i), .b_register_clk_i(b_clk_i), .read_i(read), .reset_i,
    .register_enable_i, .register_reset_i(reset_i), .a_data_o(a_out), .b_data_o(b_out));

  for (genvar p = 0; p < 2; p++) begin : g_port
    localparam int Width = p ? WIDTH_B : WIDTH_A;
    localparam bit HasWidth = is_width(Width, 9, Row);
    localparam logic [127:0] Register = p ? REGMODE_B : REGMODE_A, Mode = p ? WRITEMODE_B : WRITEMODE_A;
    localparam logic [127:0] Decode = p ? CSDECODE_B : CSDECODE_A;
    initial begin
      if (!HasWidth) $display("panelsim: cell-setting: %m: this cell has no DATA_WIDTH of %0d", Width);
      if (Register != "NOREG" && Register != "OUTREG")
        $display("panelsim: cell-setting: %m: REGMODE must be NOREG or OUTREG");
      if (Mode != "NORMAL" && Mode != "WRITETHROUGH" && Mode != "READBEFOREWRITE")
        $display("panelsim: cell-setting: %m: WRITEMODE must be NORMAL, WRITETHROUGH or READBEFOREWRITE");
      if ((Decode & ~128'h010101) != "0b000")
        $display("panelsim: cell-setting: %m: CSDECODE must be a text from 0b000 to 0b111");
    end
  end

  // An INITVAL holds 16 words of 18 bits, each padded to 20.
  localparam int Letters = 82;
  logic [8*Letters-1:0] line;
  logic [7:0]           letter;
  logic [19:0]          padded;
  int                   size;  // In bytes, without the zeros on top
  bit                   is_text;
  initial begin
    for (int n = 0; n < 16 * Lines; n++) begin
      if (n % 16 == 0) begin
        line = INIT[n/16*8*Letters+:8*Letters];
        size = 0;
        for (int k = 0; k < Letters; k++) if (line[8*k+:8] != 0) size = k + 1;
        is_text = size > 2 && (line[8*size-16+:16] | " ") == "0x";
        for (int k = 0; k < size - 2; k++) begin
          letter = line[8*k+:8];
          if (letter < "0" || letter > "9" && ((letter | " ") < "a" || (letter | " ") > "f")) is_text = 0;
        end
        if (!is_text && size > 40)
          $display("panelsim: cell-setting: %m: INITVAL_%h is not 80 hex digits", 8'(n / 16));
      end
      padded = is_text ? '0 : line[n%16*20+:20];
      for (int k = n % 16 * 5; is_text && k < n % 16 * 5 + 5 && k < size - 2; k++)
        padded[k%5*4+:4] = line[8*k+:4] + (line[8*k+6] ? 4'd9 : 4'd0);
      u_rows.rows[18*n/Row][18*n%Row+:18] = padded;
    end
    if (RESETMODE != "SYNC" && RESETMODE != "ASYNC")
      $display("panelsim: cell-setting: %m: RESETMODE must be SYNC or ASYNC");
  end
endmodule
