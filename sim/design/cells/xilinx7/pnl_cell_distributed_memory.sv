// pnl_cell_distributed_memory.sv: Vivado's Distributed Memory Generator, with the settings of its
// .xci. Beyond the depth, a write is lost and a read gives 0.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_distributed_memory #(
  parameter FILE = "", IS_LIST = 0, C_DEFAULT_DATA = 0, C_ADDR_WIDTH = 4, C_DEPTH = 16, C_WIDTH = 1,
  parameter C_REG_A_D_INPUTS = 0, C_REG_DPRA_INPUT = 0, C_QUALIFY_WE = 0, C_PIPELINE_STAGES = 0,
  parameter C_HAS_QSPO_CE = 0, C_HAS_QDPO_CE = 0, C_HAS_QDPO_CLK = 0, C_QCE_JOINED = 0, C_SYNC_ENABLE = 0
) (
  input  wire [C_ADDR_WIDTH-1:0] a, dpra,
  input  wire [C_WIDTH-1:0]      d,
  input  wire                    clk, we, i_ce, qspo_ce, qdpo_ce, qdpo_clk,
  input  wire                    qspo_rst, qdpo_rst, qspo_srst, qdpo_srst,
  output wire [C_WIDTH-1:0]      spo, dpo, qspo, qdpo
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [C_WIDTH-1:0]      words[1<<C_ADDR_WIDTH];
  logic [C_WIDTH-1:0]      d_q = '0;
  logic [C_ADDR_WIDTH-1:0] a_q = '0, dpra_q = '0;
  logic                    we_q = 0, qspo_ce_q = 0, qdpo_ce_q = 0;

  // An output's enable is registered with its address.
  wire [C_ADDR_WIDTH-1:0] address = C_REG_A_D_INPUTS ? a_q : a;
  wire                    write = C_REG_A_D_INPUTS ? we_q : we;
  wire                    dual_clk = C_HAS_QDPO_CLK ? qdpo_clk : clk;
  wire                    single_enable = C_HAS_QSPO_CE && C_REG_A_D_INPUTS ? qspo_ce_q : qspo_ce;
  wire                    own_enable = C_HAS_QDPO_CE && C_REG_DPRA_INPUT ? qdpo_ce_q : qdpo_ce;
  wire                    dual_enable = C_QCE_JOINED ? single_enable : own_enable;

  always @(posedge clk) begin
    if (i_ce) {a_q, d_q} <= {a, d};
    if (i_ce || !C_QUALIFY_WE) we_q <= we;
    qspo_ce_q <= qspo_ce;
    if (write && address < C_DEPTH) words[address] <= C_REG_A_D_INPUTS ? d_q : d;
  end

  always @(posedge dual_clk) begin
    if (C_QCE_JOINED ? qspo_ce : qdpo_ce) dpra_q <= dpra;
    qdpo_ce_q <= qdpo_ce;
  end

  assign spo = words[address];
  assign dpo = words[C_REG_DPRA_INPUT ? dpra_q : dpra];

  pnl_cell_pipeline #(.WIDTH(C_WIDTH), .STAGES(1 + C_PIPELINE_STAGES)) u_single (
    .clk_i(clk), .enable_i(single_enable), .clear_i(qspo_rst),
    .reset_i(qspo_srst && (single_enable || !C_SYNC_ENABLE)), .data_i(spo), .data_o(qspo));
  pnl_cell_pipeline #(.WIDTH(C_WIDTH), .STAGES(1 + C_PIPELINE_STAGES)) u_dual (
    .clk_i(dual_clk), .enable_i(dual_enable), .clear_i(qdpo_rst),
    .reset_i(qdpo_srst && (dual_enable || !C_SYNC_ENABLE)), .data_i(dpo), .data_o(qdpo));

  pnl_cell_coe_file #(
    .FILE(FILE), .IS_LIST(IS_LIST), .WIDTH(C_WIDTH), .DEPTH(C_DEPTH), .FILL(C_DEFAULT_DATA)
  ) u_file ();
  initial begin
    u_file.read;
    for (int n = 0; n < 1 << C_ADDR_WIDTH; n++) words[n] = n < C_DEPTH ? u_file.words[n] : '0;
  end
endmodule
