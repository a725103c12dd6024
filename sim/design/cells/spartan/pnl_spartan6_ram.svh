// pnl_spartan6_ram.svh: the resets of RAMB16BWER and RAMB8BWER, from `reset`, `enable` and
// `register_enable`. Each is {B, A}.
`include "pnl_cell_amd_ram_contents.svh"
localparam bit Async = RSTTYPE == "ASYNC";
localparam logic [1:0] Ungated = {RST_PRIORITY_B == "SR", RST_PRIORITY_A == "SR"};
localparam logic [1:0] ResetsLatch = {`PNL_IS_TRUE(EN_RSTRAM_B), `PNL_IS_TRUE(EN_RSTRAM_A)};

wire [1:0]  latch_reset = reset & ResetsLatch & (enable | Ungated);
wire [1:0]  register_reset = reset & (register_enable | Ungated);
wire [63:0] a_data, b_data;
wire [7:0]  a_parity, b_parity;

initial
  if (!Async && RSTTYPE != "SYNC") $display("panelsim: cell-setting: %m: RSTTYPE must be SYNC or ASYNC");
