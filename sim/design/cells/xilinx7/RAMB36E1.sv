// RAMB36E1.sv: AMD 7-series block RAM of 36 kbit. Not modelled: ECC.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module RAMB36E1 #(
  parameter RAM_EXTENSION_A = "NONE", RAM_EXTENSION_B = "NONE",
  parameter EN_ECC_READ = "FALSE", EN_ECC_WRITE = "FALSE",
  `include "pnl_xilinx7_ram_parameters.svh"
) (
  output wire        CASCADEOUTA, CASCADEOUTB, DBITERR,
  output wire [31:0] DOADO, DOBDO,
  output wire [3:0]  DOPADOP, DOPBDOP,
  output wire [7:0]  ECCPARITY,
  output wire [8:0]  RDADDRECC,
  output wire        SBITERR,
  input  wire [15:0] ADDRARDADDR, ADDRBWRADDR,
  input  wire        CASCADEINA, CASCADEINB, CLKARDCLK, CLKBWRCLK,
  input  wire [31:0] DIADI, DIBDI,
  input  wire [3:0]  DIPADIP, DIPBDIP,
  input  `PNL_OPEN_0 ENARDEN, ENBWREN, INJECTDBITERR, INJECTSBITERR,
  input  `PNL_OPEN_1(REGCEAREGCE),
  input  `PNL_OPEN_1(REGCEB),
  input  `PNL_OPEN_0 RSTRAMARSTRAM, RSTRAMB, RSTREGARSTREG, RSTREGB,
  input  wire [3:0]  WEA,
  input  wire [7:0]  WEBWE
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Bytes = 4;

  // Two cells in cascade are 64K x 1. Address bit 15 chooses one, and the upper gives the output.
  localparam logic [1:0] Upper = {RAM_EXTENSION_B == "UPPER", RAM_EXTENSION_A == "UPPER"};
  localparam logic [1:0] Lower = {RAM_EXTENSION_B == "LOWER", RAM_EXTENSION_A == "LOWER"};
  wire [1:0] high = {ADDRBWRADDR[15], ADDRARDADDR[15]};
  wire [1:0] selected = ~(Upper & ~high | Lower & high);
  `include "pnl_xilinx7_ram.svh"

  wire [1:0] holds = {WRITE_MODE_B == "NO_CHANGE" && WEBWE[0], WRITE_MODE_A == "NO_CHANGE" && WEA[0]};
  for (genvar p = 0; p < 2; p++) begin : g_cascade
    wire  clk = p ? b_clk : a_clk;
    logic low_q = 0, low_registered_q = 0;
    wire  from_lower = Upper[p] && ((p ? DOB_REG : DOA_REG) == 1 ? low_registered_q : low_q);
    always @(posedge clk) begin
      if (enable[p] && (!holds[p] || reset[p])) low_q <= !high[p];
      if (register_enable[p]) low_registered_q <= low_q;
    end
  end

  assign DOADO = g_cascade[0].from_lower ? CASCADEINA : data[31:0];
  assign DOBDO = g_cascade[1].from_lower ? CASCADEINB : data[63:32];
  assign {CASCADEOUTB, CASCADEOUTA} = {data[32], data[0]};
  assign {DBITERR, SBITERR, ECCPARITY, RDADDRECC} = '0;

  initial
    if (`PNL_IS_TRUE(EN_ECC_READ) || `PNL_IS_TRUE(EN_ECC_WRITE))
      $display("panelsim: cell-setting: %m: ECC is not modelled");
endmodule
