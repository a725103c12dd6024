// altera_pll.sv: the PLL of Intel's Cyclone V, Arria V and Stratix V, given by its frequencies.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off VARHIDDEN */
module altera_pll #(
  parameter reference_clock_frequency = "0 ps", number_of_clocks = 1,
  parameter output_clock_frequency0 = "0 ps", phase_shift0 = "0 ps", duty_cycle0 = 50,
  parameter output_clock_frequency1 = "0 ps", phase_shift1 = "0 ps", duty_cycle1 = 50,
  parameter output_clock_frequency2 = "0 ps", phase_shift2 = "0 ps", duty_cycle2 = 50,
  parameter output_clock_frequency3 = "0 ps", phase_shift3 = "0 ps", duty_cycle3 = 50,
  parameter output_clock_frequency4 = "0 ps", phase_shift4 = "0 ps", duty_cycle4 = 50,
  parameter output_clock_frequency5 = "0 ps", phase_shift5 = "0 ps", duty_cycle5 = 50,
  parameter output_clock_frequency6 = "0 ps", phase_shift6 = "0 ps", duty_cycle6 = 50,
  parameter output_clock_frequency7 = "0 ps", phase_shift7 = "0 ps", duty_cycle7 = 50,
  parameter output_clock_frequency8 = "0 ps", phase_shift8 = "0 ps", duty_cycle8 = 50,
  parameter output_clock_frequency9 = "0 ps", phase_shift9 = "0 ps", duty_cycle9 = 50,
  parameter output_clock_frequency10 = "0 ps", phase_shift10 = "0 ps", duty_cycle10 = 50,
  parameter output_clock_frequency11 = "0 ps", phase_shift11 = "0 ps", duty_cycle11 = 50,
  parameter output_clock_frequency12 = "0 ps", phase_shift12 = "0 ps", duty_cycle12 = 50,
  parameter output_clock_frequency13 = "0 ps", phase_shift13 = "0 ps", duty_cycle13 = 50,
  parameter output_clock_frequency14 = "0 ps", phase_shift14 = "0 ps", duty_cycle14 = 50,
  parameter output_clock_frequency15 = "0 ps", phase_shift15 = "0 ps", duty_cycle15 = 50,
  parameter output_clock_frequency16 = "0 ps", phase_shift16 = "0 ps", duty_cycle16 = 50,
  parameter output_clock_frequency17 = "0 ps", phase_shift17 = "0 ps", duty_cycle17 = 50,
  // These are accepted and ignored.
  parameter fractional_vco_multiplier = "false", operation_mode = "direct",
  parameter pll_type = "General", pll_subtype = "General"
) (
  input  wire                        refclk, refclk1, fbclk, updn, scanclk, adjpllin, cclk, zdbfbclk,
  input  `PNL_OPEN_0                 rst, phase_en, extswitch,
  input  wire [2:0]                  num_phase_shifts,
  input  wire [4:0]                  cntsel,
  input  `PNL_OPEN_0 [63:0]          reconfig_to_pll,
  output wire [number_of_clocks-1:0] outclk, cascade_out,
  output wire                        fboutclk, locked, phase_done, activeclk,
  output wire [63:0]                 reconfig_from_pll,
  output wire [7:0]                  phout,
  output wire [1:0]                  clkbad, lvds_clk, loaden, extclk_out
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Outputs = number_of_clocks, LargestCounter = 512;
  wire        reference = refclk, halt = rst === 1'b1;
  wire [31:0] settings = '0;
  `include "pnl_cell_pll.svh"
  `include "pnl_cell_text.svh"
  `include "pnl_cell_upper.svh"

  // A time, or the period of a frequency.
  function automatic real ps_of(input [255:0] text);
    logic [255:0] unit;
    real          value;
    unit  = upper(text);
    value = number(text, 10.0);
    if (value == 0.0) ps_of = 0.0;
    else if (unit[23:0] == "MHZ") ps_of = 1e6 / value;
    else if (unit[23:0] == "KHZ") ps_of = 1e9 / value;
    else if (unit[15:0] == "NS") ps_of = 1e3 * value;
    else ps_of = value;
  endfunction

  // The frequencies are rounded. The ratio of counters behind them keeps the outputs in step.
  function automatic real exact(input real ratio);
    real near;
    exact = ratio;
    for (int by = LargestCounter; by > 0; by--) begin
      near = $floor(ratio * by + 0.5) / by;
      if (near > ratio * (1.0 - 1e-6) && near < ratio * (1.0 + 1e-6)) exact = near;
    end
  endfunction

  real stated_ps, base_ps, base;  // The input's period; the first output's, also in input periods

  task automatic scale(input int index, input [255:0] frequency, input [255:0] shift, input real percent);
    if (index < Outputs && ps_of(frequency) > 0.0) begin
      if (base_ps == 0.0) begin
        base_ps = ps_of(frequency);
        base    = exact(base_ps / stated_ps);
      end
      set_output(index, base * exact(ps_of(frequency) / base_ps), percent / 100.0, ps_of(shift) / stated_ps);
      limit("an output in MHz", input_mhz / period[index], 0.0, 1600.0);
    end else if (index < Outputs && index == 0) begin
      not_modelled("an output without a frequency");
    end
  endtask

  // Quartus chooses the counters, so only the ends can be checked.
  task automatic plan;
    stated_ps = ps_of(reference_clock_frequency);
    base_ps   = 0.0;
    if (stated_ps == 0.0) stated_ps = mean_ps;
    expect_input(1e6 / stated_ps);
    limit("the input in MHz", input_mhz, 5.0, 800.0);
    scale(0, output_clock_frequency0, phase_shift0, duty_cycle0);
    scale(1, output_clock_frequency1, phase_shift1, duty_cycle1);
    scale(2, output_clock_frequency2, phase_shift2, duty_cycle2);
    scale(3, output_clock_frequency3, phase_shift3, duty_cycle3);
    scale(4, output_clock_frequency4, phase_shift4, duty_cycle4);
    scale(5, output_clock_frequency5, phase_shift5, duty_cycle5);
    scale(6, output_clock_frequency6, phase_shift6, duty_cycle6);
    scale(7, output_clock_frequency7, phase_shift7, duty_cycle7);
    scale(8, output_clock_frequency8, phase_shift8, duty_cycle8);
    scale(9, output_clock_frequency9, phase_shift9, duty_cycle9);
    scale(10, output_clock_frequency10, phase_shift10, duty_cycle10);
    scale(11, output_clock_frequency11, phase_shift11, duty_cycle11);
    scale(12, output_clock_frequency12, phase_shift12, duty_cycle12);
    scale(13, output_clock_frequency13, phase_shift13, duty_cycle13);
    scale(14, output_clock_frequency14, phase_shift14, duty_cycle14);
    scale(15, output_clock_frequency15, phase_shift15, duty_cycle15);
    scale(16, output_clock_frequency16, phase_shift16, duty_cycle16);
    scale(17, output_clock_frequency17, phase_shift17, duty_cycle17);
  endtask

  localparam int WriteBit = 2;
  wire  changes = reconfig_to_pll[WriteBit] === 1'b1 || phase_en === 1'b1 || extswitch === 1'b1;
  logic reported = 0;
  always @(posedge refclk)
    if (changes && !reported) begin
      not_modelled("reconfiguration, a phase step or a switch-over");
      reported = 1;
    end

  assign outclk = clocks;
  assign locked = has_lock;
  assign {cascade_out, fboutclk, phase_done, activeclk, reconfig_from_pll, phout} = '0;
  assign {clkbad, lvds_clk, loaden, extclk_out} = '0;
endmodule
