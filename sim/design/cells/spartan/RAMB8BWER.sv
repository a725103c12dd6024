// RAMB8BWER.sv: Spartan-6 block RAM of 9 kbit. In SDP mode A writes and B reads, and a word of 36
// bits takes the pins of both.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB8BWER #(
  parameter RAM_MODE = "TDP",
  `include "pnl_spartan6_ram_parameters.svh"
) (
  output wire [15:0] DOADO, DOBDO,
  output wire [1:0]  DOPADOP, DOPBDOP,
  input  wire [12:0] ADDRAWRADDR, ADDRBRDADDR,
  input  wire        CLKAWRCLK, CLKBRDCLK,
  input  wire [15:0] DIADI, DIBDI,
  input  wire [1:0]  DIPADIP, DIPBDIP,
  input  `PNL_OPEN_0 ENAWREN, ENBRDEN,
  input  `PNL_OPEN_1(REGCEA),
  input  `PNL_OPEN_1(REGCEBREGCE),
  input  `PNL_OPEN_0 RSTA, RSTBRST,
  input  wire [1:0]  WEAWEL, WEBWEU
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam bit Simple = RAM_MODE == "SDP";

  function automatic [35:0] b_value(input [17:0] a, input [17:0] b);
    b_value = Simple ? {b[17:16], a[17:16], b[15:0], a[15:0]} : b;
  endfunction

  wire [1:0] reset = {RSTBRST, RSTA}, enable = {ENBRDEN, ENAWREN};
  wire [1:0] register_enable = {REGCEBREGCE !== 1'b0, REGCEA !== 1'b0};
  `include "pnl_spartan6_ram.svh"
  assign {DOBDO, DOADO} = Simple ? b_data : {b_data[15:0], a_data[15:0]};
  assign {DOPBDOP, DOPADOP} = Simple ? b_parity : {b_parity[1:0], a_parity[1:0]};

  pnl_cell_amd_ram #(
    .KBITS(8), .WIDEST(Simple ? 36 : 18),
    .READ_A(Simple ? 0 : DATA_WIDTH_A), .WRITE_A(DATA_WIDTH_A), .WRITE_MODE_A(WRITE_MODE_A),
    .READ_B(DATA_WIDTH_B), .WRITE_B(Simple ? 0 : DATA_WIDTH_B), .WRITE_MODE_B(WRITE_MODE_B),
    .INIT_A(INIT_A), .INIT_B(b_value(INIT_A, INIT_B)),
    .SRVAL_A(SRVAL_A), .SRVAL_B(b_value(SRVAL_A, SRVAL_B)),
    .REGISTERED({DOB_REG == 1, DOA_REG == 1}), .ASYNC(Async),
    .INIT(Init), .INITP(InitParity), .INIT_FILE(INIT_FILE)
  ) u_ram (
    .a_clk_i(CLKAWRCLK), .a_address_i(15'(ADDRAWRADDR)), .a_write_i(8'({WEBWEU, WEAWEL})),
    .a_data_i(64'({DIBDI, DIADI})), .a_parity_i(8'({DIPBDIP, DIPADIP})), .a_data_o(a_data),
    .a_parity_o(a_parity),
    .b_clk_i(CLKBRDCLK), .b_address_i(15'(ADDRBRDADDR)), .b_write_i(8'(WEBWEU)),
    .b_data_i(64'(DIBDI)), .b_parity_i(8'(DIPBDIP)), .b_data_o(b_data), .b_parity_o(b_parity),
    .enable_i(enable), .reset_i(latch_reset), .register_enable_i(register_enable),
    .register_reset_i(register_reset));

  initial
    if (Simple ? DATA_WIDTH_A % 36 != 0 || DATA_WIDTH_B % 36 != 0 : RAM_MODE != "TDP")
      $display("panelsim: cell-setting: %m: RAM_MODE must be TDP, or SDP with widths of 36");
endmodule
