// ODELAYE2.sv: AMD output delay, fixed at ODELAY_VALUE. Not modelled: steps, loads, the delay at tap 0.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module ODELAYE2 #(
  parameter ODELAY_TYPE = "FIXED", ODELAY_VALUE = 0, DELAY_SRC = "ODATAIN", IS_ODATAIN_INVERTED = 1'b0,
  parameter CINVCTRL_SEL = "FALSE", HIGH_PERFORMANCE_MODE = "FALSE", PIPE_SEL = "FALSE",
  parameter SIGNAL_PATTERN = "DATA", SIM_DELAY_D = 0, IS_C_INVERTED = 1'b0,
  parameter real REFCLK_FREQUENCY = 200.0
) (
  output wire [4:0]  CNTVALUEOUT,
  output wire        DATAOUT,
  input  wire        C, CE, CINVCTRL, CLKIN,
  input  wire [4:0]  CNTVALUEIN,
  input  wire        INC, LD, LDPIPEEN, ODATAIN, REGRST
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam real TapPs = 1e6 / (64.0 * REFCLK_FREQUENCY);
  wire data = DELAY_SRC == "CLKIN" ? CLKIN : ODATAIN ^ IS_ODATAIN_INVERTED[0];

  pnl_cell_delay #(.PS(ODELAY_VALUE * TapPs)) u_delay (.data_i(data), .data_o(DATAOUT));
  assign CNTVALUEOUT = ODELAY_VALUE;
endmodule
