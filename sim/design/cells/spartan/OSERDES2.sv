// OSERDES2.sv: Spartan-6 serializer. A pair sends the slave's D1 to D4 and then the master's: the
// master's bits go to the slave on SHIFTOUT1, and all come back on SHIFTIN3.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module OSERDES2 #(
  parameter DATA_WIDTH = 2, DATA_RATE_OQ = "DDR", DATA_RATE_OT = "DDR", SERDES_MODE = "NONE",
  parameter OUTPUT_MODE = "SINGLE_ENDED", BYPASS_GCLK_FF = "FALSE", TRAIN_PATTERN = 0
) (
  output wire        OQ, SHIFTOUT1, SHIFTOUT2, SHIFTOUT3, SHIFTOUT4, TQ,
  input  wire        CLK0, CLK1, CLKDIV, D1, D2, D3, D4, IOCE,
  input  `PNL_OPEN_1(OCE),
  input  `PNL_OPEN_0 RST,
  input  wire        SHIFTIN1, SHIFTIN2, SHIFTIN3, SHIFTIN4,
  input  `PNL_OPEN_0 T1, T2, T3, T4,
  input  `PNL_OPEN_1(TCE),
  input  `PNL_OPEN_0 TRAIN
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Slave = SERDES_MODE == "SLAVE", Wide = DATA_WIDTH > 4;
  localparam Differential = OUTPUT_MODE == "DIFFERENTIAL";
  localparam FromSlave = !Slave && (Wide || Differential);
  localparam Bypass = `PNL_IS_TRUE(BYPASS_GCLK_FF), Buffered = DATA_RATE_OT == "BUF";

  initial
    if (DATA_WIDTH < 1 || DATA_WIDTH > (SERDES_MODE == "NONE" ? 4 : 8))
      $display("panelsim: cell-setting: %m: DATA_WIDTH is %0d; %s", DATA_WIDTH,
               "one cell has 1 to 4, and a MASTER with a SLAVE has up to 8");

  wire  rst = RST === 1'b1, second_clk = DATA_RATE_OQ == "DDR" && CLK1;
  wire  next_off, off;
  wire  pin_off = FromSlave ? SHIFTIN4 : SHIFTOUT4;
  logic load_q = 0;

  always @(posedge CLK0 or posedge second_clk or posedge rst)
    if (rst) load_q <= 0;
    else load_q <= IOCE;

  pnl_cell_spartan_shifter #(.BYPASS(Bypass)) u_data (
    .word_clk_i(CLKDIV), .first_clk_i(CLK0), .second_clk_i(second_clk), .rst_i(rst),
    .enable_i(OCE !== 1'b0), .load_i(load_q), .word_i({D4, D3, D2, D1}),
    .train_i(TRAIN === 1'b1), .pattern_i(4'(TRAIN_PATTERN)),
    .fill_i(Slave && Wide && SHIFTIN1), .spill_o(SHIFTOUT1), .next_o(SHIFTOUT3),
    .pin_i(FromSlave ? SHIFTIN3 : SHIFTOUT3 ^ Differential), .pin_o(OQ));

  pnl_cell_spartan_shifter #(.BYPASS(Bypass), .RESET_LEVEL(1'b1)) u_tristate (
    .word_clk_i(CLKDIV), .first_clk_i(CLK0), .second_clk_i(second_clk), .rst_i(rst),
    .enable_i(TCE !== 1'b0), .load_i(load_q),
    .word_i({T4 === 1'b1, T3 === 1'b1, T2 === 1'b1, T1 === 1'b1}), .train_i(1'b0), .pattern_i(4'd0),
    .fill_i(Slave && Wide && SHIFTIN2), .spill_o(SHIFTOUT2), .next_o(next_off),
    .pin_i(pin_off), .pin_o(off));

  assign SHIFTOUT4 = Buffered ? T1 === 1'b1 : next_off;
  assign TQ        = Buffered ? pin_off : off;
endmodule
