// OSERDESE1.sv: AMD Virtex-6 serializer. Not modelled: serialized tristate control, memory modes.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module OSERDESE1 #(
  parameter DATA_RATE_OQ = "DDR", DATA_RATE_TQ = "DDR", DATA_WIDTH = 4, SERDES_MODE = "MASTER",
  parameter TRISTATE_WIDTH = 4, INTERFACE_TYPE = "DEFAULT", DDR3_DATA = 1, ODELAY_USED = 0,
  parameter INIT_OQ = 1'b0, INIT_TQ = 1'b0, SRVAL_OQ = 1'b0, SRVAL_TQ = 1'b0
) (
  output wire        OQ, OFB, TQ, TFB, OCBEXTEND, SHIFTOUT1, SHIFTOUT2,
  input  wire        CLK, CLKDIV, D1, D2, D3, D4, D5, D6, T2, T3, T4, TCE,
  input  wire        CLKPERF, CLKPERFDELAY, ODV, WC,
  input  `PNL_OPEN_1(OCE),
  input  `PNL_OPEN_0 RST, SHIFTIN1, SHIFTIN2, T1
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Ddr = DATA_RATE_OQ == "DDR";
  localparam int Width = DATA_WIDTH, Inputs = 6;
  localparam int Latency = Ddr ? (Width > 8 ? 8 : Width == 4 ? 2 : Width)
                         : Width <= 2 ? 1 : Width == 3 ? 3 : (Width + 4) / 2;

  wire       clk = CLK, word_clk = CLKDIV, rst = RST === 1'b1;
  wire [5:0] data = {D6, D5, D4, D3, D2, D1};
  `include "pnl_xilinx7_serdes.svh"
  assign {TQ, TFB} = {2{T1 === 1'b1}};
  assign OCBEXTEND = 1'b0;
endmodule
