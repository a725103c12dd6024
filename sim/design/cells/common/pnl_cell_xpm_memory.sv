// pnl_cell_xpm_memory.sv: the memory behind AMD's xpm_memory macros. A port with no width needs no
// pins. A reset and the register enable act on the last stage of a read only.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module pnl_cell_xpm_memory #(
  parameter int SIZE = 2048,
  parameter int READ_A = 0, WRITE_A = 0, LANES_A = 1, LATENCY_A = 1,
  parameter int READ_B = 0, WRITE_B = 0, LANES_B = 1, LATENCY_B = 1,
  parameter WRITE_MODE_A = "read_first", RESET_VALUE_A = "0", RST_MODE_A = "SYNC",
  parameter WRITE_MODE_B = "read_first", RESET_VALUE_B = "0", RST_MODE_B = "SYNC",
  parameter INIT_FILE = "none", INIT_PARAM = "0", ECC_MODE = "no_ecc",
  parameter bit NO_INIT = 0,  // The contents are for simulation only, so a board has none
  // Not to be set.
  parameter int WIDTH_A = READ_A > WRITE_A ? READ_A : WRITE_A > 0 ? WRITE_A : 1,
  parameter int WIDTH_B = READ_B > WRITE_B ? READ_B : WRITE_B > 0 ? WRITE_B : 1
) (
  input  wire               a_clk_i, b_clk_i,
  input  bit  [31:0]        a_address_i, b_address_i,
  input  bit  [WIDTH_A-1:0] a_data_i,
  input  bit  [WIDTH_B-1:0] b_data_i,
  input  bit  [LANES_A-1:0] a_write_i,
  input  bit  [LANES_B-1:0] b_write_i,
  input  bit  [1:0]         enable_i, register_enable_i, reset_i,  // {B, A}
  output wire [WIDTH_A-1:0] a_data_o,
  output wire [WIDTH_B-1:0] b_data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_ram.svh"
  `include "pnl_cell_upper.svh"

  // A width of 0 does not count.
  function automatic int narrower(input int a, input int b);
    narrower = a == 0 || (b != 0 && b < a) ? b : a;
  endfunction

  localparam int Row = wider(WIDTH_A, WIDTH_B), Rows = (SIZE + Row - 1) / Row;
  localparam int StepA = narrower(READ_A, WRITE_A), StepB = narrower(READ_B, WRITE_B);
  localparam int Word = wider(narrower(StepA, StepB), 1), InRow = Row / Word;

  function automatic [Row-1:0] hex(input [2*Row+7:0] text);
    logic [Row+3:0] number;
    number = '0;
    for (int n = 0; 4 * n < Row; n++) number[4*n+:4] = text[8*n+:4] + (text[8*n+6] ? 4'd9 : 4'd0);
    hex = number;
  endfunction

  localparam logic [Row-1:0] ResetA = hex(RESET_VALUE_A), ResetB = hex(RESET_VALUE_B);
  localparam logic [255:0] ModeA = upper(WRITE_MODE_A), ModeB = upper(WRITE_MODE_B);
  localparam logic [1:0] Async = {upper(RST_MODE_B) == "ASYNC", upper(RST_MODE_A) == "ASYNC"};

  wire [31:0]        a_address = a_address_i * StepA, b_address = b_address_i * StepB;
  wire [LANES_A-1:0] a_write = enable_i[0] && WRITE_A > 0 ? a_write_i : '0;
  wire [LANES_B-1:0] b_write = enable_i[1] && WRITE_B > 0 ? b_write_i : '0;
  wire [1:0]         holds = {ModeB == "NO_CHANGE" && |b_write, ModeA == "NO_CHANGE" && |a_write};
  wire [Row-1:0]     a_in = a_data_i, b_in = b_data_i;
  wire [Row-1:0]     a_out, b_out;

  pnl_cell_ram #(
    .ROW(Row), .ROWS(Rows), .WRITE_FIRST({ModeB == "WRITE_FIRST", ModeA == "WRITE_FIRST"}),
    .READ_A(READ_A), .WRITE_A(WRITE_A), .LANES_A(LANES_A), .START_A(ResetA), .RESET_A(ResetA),
    .READ_B(READ_B), .WRITE_B(WRITE_B), .LANES_B(LANES_B), .START_B(ResetB), .RESET_B(ResetB),
    .UNCLOCKED({LATENCY_B == 0, LATENCY_A == 0}), .ASYNC(Async)
  ) u_rows (
    .a_clk_i, .a_address_i(a_address), .a_data_i(a_in), .a_write_i(a_write), .a_data_o(a_out),
    .b_clk_i, .b_address_i(b_address), .b_data_i(b_in), .b_write_i(b_write), .b_data_o(b_out),
    .read_i(enable_i & ~holds), .reset_i(reset_i & {LATENCY_B == 1, LATENCY_A == 1}),
    .a_register_clk_i(1'b0), .b_register_clk_i(1'b0), .register_enable_i(2'b00),
    .register_reset_i(2'b00));

  for (genvar p = 0; p < 2; p++) begin : g_port
    localparam int Latency = p ? LATENCY_B : LATENCY_A;
    localparam logic [Row-1:0] Reset = p ? ResetB : ResetA;
    wire [Row-1:0] data;

    if (Latency < 2) begin : g_direct
      assign data = p ? b_out : a_out;
    end else begin : g_pipeline
      logic [(Latency-1)*Row-1:0] older_q = {(Latency - 1){Reset}};
      logic [Row-1:0]             last_q = Reset;
      wire  [Latency*Row-1:0]     stages = {older_q, p ? b_out : a_out};
      wire                        clk = p ? b_clk_i : a_clk_i;
      wire                        clear = Async[p] ? reset_i[p] : 1'b0;
      always @(posedge clk) older_q <= stages;
      always @(posedge clk or posedge clear)
        if (clear || reset_i[p]) last_q <= Reset;
        else if (register_enable_i[p]) last_q <= stages[(Latency-2)*Row+:Row];
      assign data = last_q;
    end
  end

  assign a_data_o = g_port[0].data;
  assign b_data_o = g_port[1].data;

  // The contents are words of the narrowest port, in hex. INIT_PARAM has commas between them.
  localparam bit HasFile = !NO_INIT && INIT_FILE != "" && upper(INIT_FILE) != "NONE";
  localparam bit HasEcc = upper(ECC_MODE) != "NO_ECC";
  logic [Word-1:0] words[Rows*InRow];
  logic [7:0]      letter;
  int              count = 0;
  initial begin
    for (int n = 0; n < Rows * InRow; n++) words[n] = '0;
    if (HasFile) begin
      $readmemh(INIT_FILE, words);
    end else if (!NO_INIT) begin
      for (int n = $bits(INIT_PARAM) / 8 - 1; n >= 0; n--) begin
        letter = INIT_PARAM >> 8 * n;
        if (letter == ",") count++;
        else if (letter > " " && count < Rows * InRow) words[count] = words[count] << 4 | Word'(hex(letter));
      end
    end
    for (int n = 0; n < Rows * InRow; n++) u_rows.rows[n/InRow][n%InRow*Word+:Word] = words[n];
    if (HasEcc) $display("panelsim: cell-setting: %m: ECC is not modelled");
    if (Row % Word != 0) $display("panelsim: cell-setting: %m: the widths of the ports do not divide");
    if (WRITE_B == 0 && ModeB == "WRITE_FIRST")
      $display("panelsim: cell-setting: %m: write_first between the ports is not modelled");
  end
endmodule
