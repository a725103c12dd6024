// PDP4K.sv: iCE40 UltraPlus block RAM, as Radiant names it.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module PDP4K #(
  parameter INITVAL_0 = "0x0", INITVAL_1 = "0x0", INITVAL_2 = "0x0", INITVAL_3 = "0x0",
  parameter INITVAL_4 = "0x0", INITVAL_5 = "0x0", INITVAL_6 = "0x0", INITVAL_7 = "0x0",
  parameter INITVAL_8 = "0x0", INITVAL_9 = "0x0", INITVAL_A = "0x0", INITVAL_B = "0x0",
  parameter INITVAL_C = "0x0", INITVAL_D = "0x0", INITVAL_E = "0x0", INITVAL_F = "0x0",
  parameter DATA_WIDTH_W = "2", DATA_WIDTH_R = "2"
) (
  input  wire [10:0] ADW, ADR,
  input  wire        CKW, CKR, CEW, CER, RE, WE,
  input  wire [15:0] DI, MASK_N,
  output wire [15:0] DO
);
  timeunit 1ps;
  timeprecision 1ps;
  function automatic int mode(input [15:0] width);
    mode = width == "16" ? 0 : width == "8" ? 1 : width == "4" ? 2 : 3;
  endfunction

  // The last 64 letters, as hex digits.
  function automatic [255:0] hex(input [511:0] text);
    logic [7:0] letter;
    for (int n = 0; n < 64; n++) begin
      letter      = text[8*n+:8];
      hex[4*n+:4] = letter == "x" ? 4'd0 : letter[3:0] + (letter[6] ? 4'd9 : 4'd0);
    end
  endfunction

  localparam logic [4095:0] Init = {
    hex(INITVAL_F), hex(INITVAL_E), hex(INITVAL_D), hex(INITVAL_C), hex(INITVAL_B),
    hex(INITVAL_A), hex(INITVAL_9), hex(INITVAL_8), hex(INITVAL_7), hex(INITVAL_6),
    hex(INITVAL_5), hex(INITVAL_4), hex(INITVAL_3), hex(INITVAL_2), hex(INITVAL_1),
    hex(INITVAL_0)};

  pnl_cell_ice40_ram #(.WRITE_MODE(mode(DATA_WIDTH_W)), .READ_MODE(mode(DATA_WIDTH_R)), .INIT(Init)) u_ram (
    .read_clk_i(CKR), .read_i(RE && CER), .read_address_i(ADR), .data_o(DO), .write_clk_i(CKW),
    .write_i(WE && CEW), .write_address_i(ADW), .data_i(DI), .keep_i(MASK_N));
endmodule
