// pnl_cell_block_memory.sv: Vivado's Block Memory Generator, with the settings of its .xci.
// Beyond the depth, a write is lost and a read gives 0.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_block_memory #(
  parameter FILE = "", IS_LIST = 0, C_DEFAULT_DATA = 0, C_MEM_TYPE = 2,
  parameter C_WRITE_DEPTH_A = 2, C_MUX_PIPELINE_STAGES = 0,
  parameter C_ADDRA_WIDTH = 1, C_WRITE_WIDTH_A = 1, C_READ_WIDTH_A = 1, C_WEA_WIDTH = 1,
  parameter C_ADDRB_WIDTH = 1, C_WRITE_WIDTH_B = 1, C_READ_WIDTH_B = 1, C_WEB_WIDTH = 1,
  parameter C_HAS_MEM_OUTPUT_REGS_A = 0, C_HAS_MUX_OUTPUT_REGS_A = 0, C_HAS_REGCEA = 0,
  parameter C_HAS_MEM_OUTPUT_REGS_B = 0, C_HAS_MUX_OUTPUT_REGS_B = 0, C_HAS_REGCEB = 0,
  parameter C_WRITE_MODE_A = "WRITE_FIRST", C_RST_PRIORITY_A = "CE", C_RSTRAM_A = 0, C_INITA_VAL = 0,
  parameter C_WRITE_MODE_B = "WRITE_FIRST", C_RST_PRIORITY_B = "CE", C_RSTRAM_B = 0, C_INITB_VAL = 0
) (
  input  wire                       clka, rsta, ena, regcea, clkb, rstb, enb, regceb,
  input  wire [C_WEA_WIDTH-1:0]     wea,
  input  wire [C_WEB_WIDTH-1:0]     web,
  input  wire [C_ADDRA_WIDTH-1:0]   addra,
  input  wire [C_ADDRB_WIDTH-1:0]   addrb,
  input  wire [C_WRITE_WIDTH_A-1:0] dina,
  input  wire [C_WRITE_WIDTH_B-1:0] dinb,
  output wire [C_READ_WIDTH_A-1:0]  douta,
  output wire [C_READ_WIDTH_B-1:0]  doutb
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_ram.svh"
  localparam int SingleRam = 0, SimpleDualRam = 1, TrueDualRam = 2, SingleRom = 3;
  localparam bit HasB = C_MEM_TYPE != SingleRam && C_MEM_TYPE != SingleRom;
  localparam int ReadA = C_MEM_TYPE == SimpleDualRam ? 0 : C_READ_WIDTH_A;
  localparam int WriteA = C_MEM_TYPE <= TrueDualRam ? C_WRITE_WIDTH_A : 0;
  localparam int ReadB = HasB ? C_READ_WIDTH_B : 0;
  localparam int WriteB = C_MEM_TYPE == TrueDualRam ? C_WRITE_WIDTH_B : 0;

  // An address counts the narrower of a port's words.
  localparam int StepA = C_READ_WIDTH_A < C_WRITE_WIDTH_A ? C_READ_WIDTH_A : C_WRITE_WIDTH_A;
  localparam int StepB = C_READ_WIDTH_B < C_WRITE_WIDTH_B ? C_READ_WIDTH_B : C_WRITE_WIDTH_B;
  localparam int Row = wider(wider(ReadA, C_WRITE_WIDTH_A), wider(ReadB, WriteB));
  localparam int Rows = wider(StepA << C_ADDRA_WIDTH, HasB ? StepB << C_ADDRB_WIDTH : 0) / Row + 1;
  localparam int Bits = C_WRITE_WIDTH_A * C_WRITE_DEPTH_A, InRow = Row / C_WRITE_WIDTH_A;

  // The registers after the latch.
  localparam int StagesA = C_HAS_MEM_OUTPUT_REGS_A + C_HAS_MUX_OUTPUT_REGS_A * (1 + C_MUX_PIPELINE_STAGES);
  localparam int StagesB = C_HAS_MEM_OUTPUT_REGS_B + C_HAS_MUX_OUTPUT_REGS_B * (1 + C_MUX_PIPELINE_STAGES);
  localparam logic [1:0] ResetsLatch = {StagesB == 0 || C_RSTRAM_B != 0, StagesA == 0 || C_RSTRAM_A != 0};
  localparam logic [1:0] NoChange = {C_WRITE_MODE_B == "NO_CHANGE", C_WRITE_MODE_A == "NO_CHANGE"};
  localparam logic [1:0] ResetFirst = {C_RST_PRIORITY_B == "SR", C_RST_PRIORITY_A == "SR"};

  wire [31:0]            a_address = addra * StepA, b_address = addrb * StepB;
  wire [C_WEA_WIDTH-1:0] a_write = ena && a_address < Bits ? wea : '0;
  wire [C_WEB_WIDTH-1:0] b_write = enb && b_address < Bits ? web : '0;
  wire [1:0]             enable = {enb, ena}, reset = {rstb, rsta};
  wire [1:0]             last_enable = {C_HAS_REGCEB != 0 ? regceb : enb, C_HAS_REGCEA != 0 ? regcea : ena};
  wire [Row-1:0]         a_in = dina, b_in = dinb;
  wire [Row-1:0]         a_out, b_out;

  pnl_cell_ram #(
    .ROW(Row), .ROWS(Rows), .WRITE_FIRST({C_WRITE_MODE_B == "WRITE_FIRST", C_WRITE_MODE_A == "WRITE_FIRST"}),
    .READ_A(ReadA), .WRITE_A(WriteA), .LANES_A(C_WEA_WIDTH), .START_A(C_INITA_VAL), .RESET_A(C_INITA_VAL),
    .READ_B(ReadB), .WRITE_B(WriteB), .LANES_B(C_WEB_WIDTH), .START_B(C_INITB_VAL), .RESET_B(C_INITB_VAL)
  ) u_rows (
    .a_clk_i(clka), .a_address_i(a_address), .a_data_i(a_in), .a_write_i(a_write), .a_data_o(a_out),
    .b_clk_i(clkb), .b_address_i(b_address), .b_data_i(b_in), .b_write_i(b_write), .b_data_o(b_out),
    .read_i(enable & ~(NoChange & {|web, |wea})), .reset_i(reset & enable & ResetsLatch),
    .a_register_clk_i(1'b0), .b_register_clk_i(1'b0), .register_enable_i(2'b00),
    .register_reset_i(2'b00));

  // Only the last register has the reset, and an enable of its own.
  for (genvar p = 0; p < 2; p++) begin : g_port
    localparam int Stages = p ? StagesB : StagesA;
    localparam logic [Row-1:0] Reset = p ? C_INITB_VAL : C_INITA_VAL;
    wire [Row-1:0] latched = p ? b_out : a_out;
    wire [Row-1:0] data;

    if (Stages == 0) begin : g_direct
      assign data = latched;
    end else begin : g_registers
      logic [Stages*Row-1:0] older_q = {Stages{Reset}};
      logic [Row-1:0]        last_q = Reset;
      wire  [Stages*Row-1:0] stages = {older_q, latched};
      wire                   clk = p ? clkb : clka;
      always @(posedge clk) begin
        if (enable[p]) older_q <= stages;
        if (reset[p] && (ResetFirst[p] || last_enable[p])) last_q <= Reset;
        else if (last_enable[p]) last_q <= stages[(Stages-1)*Row+:Row];
      end
      assign data = last_q;
    end
  end

  assign douta = g_port[0].data;
  assign doutb = g_port[1].data;

  pnl_cell_coe_file #(
    .FILE(FILE), .IS_LIST(IS_LIST), .WIDTH(C_WRITE_WIDTH_A), .DEPTH(C_WRITE_DEPTH_A), .FILL(C_DEFAULT_DATA)
  ) u_file ();
  initial begin
    u_file.read;
    for (int n = 0; n < Rows; n++) u_rows.rows[n] = '0;
    for (int n = 0; n < C_WRITE_DEPTH_A; n++)
      u_rows.rows[n/InRow][n%InRow*C_WRITE_WIDTH_A+:C_WRITE_WIDTH_A] = u_file.words[n];
  end
endmodule
