// OSERDESE2.sv: AMD serializer. Not modelled: serialized tristate control.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module OSERDESE2 #(
  parameter DATA_RATE_OQ = "DDR", DATA_RATE_TQ = "DDR", DATA_WIDTH = 4, SERDES_MODE = "MASTER",
  parameter TRISTATE_WIDTH = 4, TBYTE_CTL = "FALSE", TBYTE_SRC = "FALSE",
  parameter INIT_OQ = 1'b0, INIT_TQ = 1'b0, SRVAL_OQ = 1'b0, SRVAL_TQ = 1'b0,
  parameter IS_CLK_INVERTED = 1'b0, IS_CLKDIV_INVERTED = 1'b0,
  parameter IS_D1_INVERTED = 1'b0, IS_D2_INVERTED = 1'b0, IS_D3_INVERTED = 1'b0,
  parameter IS_D4_INVERTED = 1'b0, IS_D5_INVERTED = 1'b0, IS_D6_INVERTED = 1'b0,
  parameter IS_D7_INVERTED = 1'b0, IS_D8_INVERTED = 1'b0, IS_T1_INVERTED = 1'b0,
  parameter IS_T2_INVERTED = 1'b0, IS_T3_INVERTED = 1'b0, IS_T4_INVERTED = 1'b0
) (
  output wire        OQ, OFB, TQ, TFB, TBYTEOUT, SHIFTOUT1, SHIFTOUT2,
  input  wire        CLK, CLKDIV, D1, D2, D3, D4, D5, D6, D7, D8, T2, T3, T4, TBYTEIN, TCE,
  input  `PNL_OPEN_1(OCE),
  input  `PNL_OPEN_0 RST, SHIFTIN1, SHIFTIN2, T1
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Ddr = DATA_RATE_OQ == "DDR";
  localparam int Width = DATA_WIDTH, Inputs = 8;
  localparam int Latency = Ddr ? (Width > 10 ? 10 : Width)
                         : Width <= 2 ? 1 : Width == 3 ? 3 : (Width + 4) / 2;
  localparam Legal = Ddr ? Width == 4 || Width == 6 || Width == 8 || Width == 10 || Width == 14
                         : Width >= 2 && Width <= 8;

  initial
    if (!Legal)
      $display("panelsim: cell-setting: %m: DATA_WIDTH is %0d; %s", Width,
               "SDR has 2 to 8, and DDR has 4, 6, 8, 10 and 14");

  wire       clk = CLK ^ IS_CLK_INVERTED[0], word_clk = CLKDIV ^ IS_CLKDIV_INVERTED[0];
  wire       rst = RST === 1'b1;
  wire [7:0] data = {D8, D7, D6, D5, D4, D3, D2, D1} ^
                    {IS_D8_INVERTED[0], IS_D7_INVERTED[0], IS_D6_INVERTED[0], IS_D5_INVERTED[0],
                     IS_D4_INVERTED[0], IS_D3_INVERTED[0], IS_D2_INVERTED[0], IS_D1_INVERTED[0]};
  `include "pnl_xilinx7_serdes.svh"
  assign {TQ, TFB} = {2{(T1 === 1'b1) ^ IS_T1_INVERTED[0]}};
  assign TBYTEOUT  = 1'b0;
endmodule
