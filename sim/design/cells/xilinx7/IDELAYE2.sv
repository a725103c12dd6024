// IDELAYE2.sv: AMD input delay, fixed at IDELAY_VALUE. Not modelled: steps, loads, the delay at tap 0.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module IDELAYE2 #(
  parameter IDELAY_TYPE = "FIXED", IDELAY_VALUE = 0, DELAY_SRC = "IDATAIN",
  parameter IS_DATAIN_INVERTED = 1'b0, IS_IDATAIN_INVERTED = 1'b0,
  parameter CINVCTRL_SEL = "FALSE", HIGH_PERFORMANCE_MODE = "FALSE", PIPE_SEL = "FALSE",
  parameter SIGNAL_PATTERN = "DATA", SIM_DELAY_D = 0, IS_C_INVERTED = 1'b0,
  parameter real REFCLK_FREQUENCY = 200.0
) (
  output wire [4:0]  CNTVALUEOUT,
  output wire        DATAOUT,
  input  wire        C, CE, CINVCTRL,
  input  wire [4:0]  CNTVALUEIN,
  input  wire        DATAIN, IDATAIN, INC, LD, LDPIPEEN, REGRST
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam real TapPs = 1e6 / (64.0 * REFCLK_FREQUENCY);
  wire data = DELAY_SRC == "DATAIN" ? DATAIN ^ IS_DATAIN_INVERTED[0] : IDATAIN ^ IS_IDATAIN_INVERTED[0];

  pnl_cell_delay #(.PS(IDELAY_VALUE * TapPs)) u_delay (.data_i(data), .data_o(DATAOUT));
  assign CNTVALUEOUT = IDELAY_VALUE;
endmodule
