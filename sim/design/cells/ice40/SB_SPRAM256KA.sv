// SB_SPRAM256KA.sv: iCE40 UltraPlus single-port RAM. Not modelled: its sleep modes.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_SPRAM256KA (
  input  wire  [13:0] ADDRESS,
  input  wire  [15:0] DATAIN,
  input  wire  [3:0]  MASKWREN,
  input  wire         WREN, CHIPSELECT, CLOCK, STANDBY, SLEEP, POWEROFF,
  output logic [15:0] DATAOUT = '0
);
  timeunit 1ps;
  timeprecision 1ps;
  logic [15:0] words[16384];
  wire  [15:0] mask = {{4{MASKWREN[3]}}, {4{MASKWREN[2]}}, {4{MASKWREN[1]}}, {4{MASKWREN[0]}}};

  always @(posedge CLOCK)
    if (CHIPSELECT && WREN) words[ADDRESS] <= words[ADDRESS] & ~mask | DATAIN & mask;
    else if (CHIPSELECT) DATAOUT <= words[ADDRESS];
endmodule
