// DCM_CLKGEN.sv: Spartan-6 frequency synthesizer. Not modelled: spread spectrum, FREEZEDCM, STATUS.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off REALCVT */
module DCM_CLKGEN #(
  parameter CLKIN_PERIOD = 0.0, CLKFX_MULTIPLY = 4, CLKFX_DIVIDE = 1, CLKFXDV_DIVIDE = 2,
  parameter CLKFX_MD_MAX = 0.0, SPREAD_SPECTRUM = "NONE", STARTUP_WAIT = "FALSE"
) (
  output wire        CLKFX, CLKFX180, CLKFXDV, LOCKED, PROGDONE,
  output wire [2:1]  STATUS,
  input  wire        CLKIN,
  input  `PNL_OPEN_0 FREEZEDCM, PROGCLK, PROGDATA, PROGEN, RST
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Outputs = 2;
  logic [15:0] multiply_q = CLKFX_MULTIPLY, divide_q = CLKFX_DIVIDE;
  wire         reference = CLKIN, halt = RST === 1'b1;
  wire  [31:0] settings = {multiply_q, divide_q};
  `include "pnl_cell_pll.svh"
  `include "pnl_spartan_period.svh"

  task automatic plan;
    real fx;
    fx = 1.0 * divide_q / multiply_q;
    expect_input(mhz_of(CLKIN_PERIOD, CLKIN_PERIOD, $bits(CLKIN_PERIOD)));
    limit("the input in MHz", input_mhz, 0.5, 375.0);
    limit("the multiplier", multiply_q, 2.0, 256.0);
    limit("the divider", divide_q, 1.0, 256.0);
    // The default ratio may only be waiting for the design to load its own.
    if (multiply_q != 4 || divide_q != 1) limit("CLKFX in MHz", input_mhz / fx, 5.0, 375.0);
    limit("CLKFXDV_DIVIDE", CLKFXDV_DIVIDE, 2.0, 32.0);
    if ($countones(CLKFXDV_DIVIDE) != 1)
      $display("panelsim: pll-range: %s: CLKFXDV_DIVIDE is %0d, not a power of 2", path, CLKFXDV_DIVIDE);
    if (SPREAD_SPECTRUM != "NONE") not_modelled("SPREAD_SPECTRUM");
    set_output(0, fx, 0.5, 0.0);
    if (!unused("CLKFXDV")) set_output(1, fx * CLKFXDV_DIVIDE, 0.5, 0.0);
  endtask

  // A command lasts while PROGEN is high. 1, 0 loads the divider and 1, 1 the multiplier, each less
  // one and lowest bit first. A single 0 applies both.
  logic [9:0]  command_q = '0;
  logic [15:0] next_multiply_q = CLKFX_MULTIPLY, next_divide_q = CLKFX_DIVIDE;
  logic        loading_q = 0;
  int          length_q = 0;

  always @(posedge PROGCLK)
    if (PROGEN === 1'b1) begin
      if (length_q < 10) command_q[length_q] <= PROGDATA;
      length_q  <= length_q + 1;
      loading_q <= 1;
    end else begin
      if (length_q >= 10 && command_q[1:0] == 2'b01) next_divide_q <= command_q[9:2] + 1;
      if (length_q >= 10 && command_q[1:0] == 2'b11) next_multiply_q <= command_q[9:2] + 1;
      if (length_q == 1 && !command_q[0]) begin
        multiply_q <= next_multiply_q;
        divide_q   <= next_divide_q;
        loading_q  <= 0;
      end
      length_q <= 0;
    end

  always @(posedge FREEZEDCM) if (FREEZEDCM === 1'b1) not_modelled("FREEZEDCM");

  assign {CLKFXDV, CLKFX} = clocks;
  assign CLKFX180 = running && !halt && !clocks[0];
  assign LOCKED   = has_lock;
  assign PROGDONE = !loading_q;
  assign STATUS   = '0;
endmodule
