// SP256K.sv: SB_SPRAM256KA, as Radiant names it.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SP256K (
  input  wire [13:0] AD,
  input  wire [15:0] DI,
  input  wire [3:0]  MASKWE,
  input  wire        WE, CS, CK, STDBY, SLEEP, PWROFF_N,
  output wire [15:0] DO
);
  timeunit 1ps;
  timeprecision 1ps;
  SB_SPRAM256KA u_ram (
    .ADDRESS(AD), .DATAIN(DI), .MASKWREN(MASKWE), .WREN(WE), .CHIPSELECT(CS), .CLOCK(CK),
    .STANDBY(STDBY), .SLEEP(SLEEP), .POWEROFF(PWROFF_N), .DATAOUT(DO));
endmodule
