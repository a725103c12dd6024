// altpll.sv: Intel PLL, with clk[0] to clk[9]. Not modelled: switch-over, reconfiguration.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off VARHIDDEN */
module altpll #(
  parameter inclk0_input_frequency = 1000,  // A period, in ps
  parameter width_clock = 6, width_phasecounterselect = 4,
  parameter clk0_multiply_by = 1, clk0_divide_by = 1, clk0_phase_shift = "0", clk0_duty_cycle = 50,
  parameter clk1_multiply_by = 1, clk1_divide_by = 1, clk1_phase_shift = "0", clk1_duty_cycle = 50,
  parameter clk2_multiply_by = 1, clk2_divide_by = 1, clk2_phase_shift = "0", clk2_duty_cycle = 50,
  parameter clk3_multiply_by = 1, clk3_divide_by = 1, clk3_phase_shift = "0", clk3_duty_cycle = 50,
  parameter clk4_multiply_by = 1, clk4_divide_by = 1, clk4_phase_shift = "0", clk4_duty_cycle = 50,
  parameter clk5_multiply_by = 1, clk5_divide_by = 1, clk5_phase_shift = "0", clk5_duty_cycle = 50,
  // These are accepted and ignored, but for port_clkN = "PORT_UNUSED".
  parameter port_clk0 = 0, port_clk1 = 0, port_clk2 = 0, port_clk3 = 0, port_clk4 = 0, port_clk5 = 0,
  parameter port_clk6 = 0, port_clk7 = 0, port_clk8 = 0, port_clk9 = 0, operation_mode = 0,
  parameter pll_type = 0, compensate_clock = 0, bandwidth = 0, bandwidth_type = 0,
  parameter inclk1_input_frequency = 0, intended_device_family = 0, lpm_hint = 0, lpm_type = 0,
  parameter self_reset_on_loss_lock = 0, self_reset_on_gated_loss_lock = 0,
  parameter gate_lock_signal = 0, gate_lock_counter = 0, invalid_lock_multiplier = 0,
  parameter valid_lock_multiplier = 0, primary_clock = 0, spread_frequency = 0,
  parameter using_fbmimicbidir_port = 0, scan_chain_mif_file = 0, switch_over_type = 0,
  parameter clk0_time_delay = 0, clk1_time_delay = 0, clk2_time_delay = 0, clk3_time_delay = 0,
  parameter clk4_time_delay = 0, clk5_time_delay = 0, port_activeclock = 0, port_areset = 0,
  parameter port_clkbad0 = 0, port_clkbad1 = 0, port_clkloss = 0, port_clkswitch = 0,
  parameter port_configupdate = 0, port_enable0 = 0, port_enable1 = 0, port_fbin = 0,
  parameter port_fbout = 0, port_inclk0 = 0, port_inclk1 = 0, port_locked = 0, port_pfdena = 0,
  parameter port_phasecounterselect = 0, port_phasedone = 0, port_phasestep = 0,
  parameter port_phaseupdown = 0, port_pllena = 0, port_scanaclr = 0, port_scanclk = 0,
  parameter port_scanclkena = 0, port_scandata = 0, port_scandataout = 0, port_scandone = 0,
  parameter port_scanread = 0, port_scanwrite = 0, port_sclkout0 = 0, port_sclkout1 = 0,
  parameter port_vcooverrange = 0, port_vcounderrange = 0, port_clkena0 = 0, port_clkena1 = 0,
  parameter port_clkena2 = 0, port_clkena3 = 0, port_clkena4 = 0, port_clkena5 = 0,
  parameter port_extclk0 = 0, port_extclk1 = 0, port_extclk2 = 0, port_extclk3 = 0,
  parameter port_extclkena0 = 0, port_extclkena1 = 0, port_extclkena2 = 0, port_extclkena3 = 0,
  // The outputs of the larger parts.
  parameter clk6_multiply_by = 1, clk6_divide_by = 1, clk6_phase_shift = "0", clk6_duty_cycle = 50,
  parameter clk7_multiply_by = 1, clk7_divide_by = 1, clk7_phase_shift = "0", clk7_duty_cycle = 50,
  parameter clk8_multiply_by = 1, clk8_divide_by = 1, clk8_phase_shift = "0", clk8_duty_cycle = 50,
  parameter clk9_multiply_by = 1, clk9_divide_by = 1, clk9_phase_shift = "0", clk9_duty_cycle = 50,
  // If m is set, the design gives the counters in place of the ratios.
  parameter m = 0, n = 1, m_initial = 1, m_ph = 0,
  parameter c0_mode = "bypass", c0_high = 1, c0_low = 1, c0_initial = 1, c0_ph = 0, clk0_counter = "c0",
  parameter c1_mode = "bypass", c1_high = 1, c1_low = 1, c1_initial = 1, c1_ph = 0, clk1_counter = "c1",
  parameter c2_mode = "bypass", c2_high = 1, c2_low = 1, c2_initial = 1, c2_ph = 0, clk2_counter = "c2",
  parameter c3_mode = "bypass", c3_high = 1, c3_low = 1, c3_initial = 1, c3_ph = 0, clk3_counter = "c3",
  parameter c4_mode = "bypass", c4_high = 1, c4_low = 1, c4_initial = 1, c4_ph = 0, clk4_counter = "c4",
  parameter c5_mode = "bypass", c5_high = 1, c5_low = 1, c5_initial = 1, c5_ph = 0, clk5_counter = "c5",
  parameter c6_mode = "bypass", c6_high = 1, c6_low = 1, c6_initial = 1, c6_ph = 0, clk6_counter = "c6",
  parameter c7_mode = "bypass", c7_high = 1, c7_low = 1, c7_initial = 1, c7_ph = 0, clk7_counter = "c7",
  parameter c8_mode = "bypass", c8_high = 1, c8_low = 1, c8_initial = 1, c8_ph = 0, clk8_counter = "c8",
  parameter c9_mode = "bypass", c9_high = 1, c9_low = 1, c9_initial = 1, c9_ph = 0, clk9_counter = "c9",
  // These are reported if set.
  parameter clk0_output_frequency = 0, clk1_output_frequency = 0, clk2_output_frequency = 0,
  parameter down_spread = "0.0",
  parameter c1_use_casc_in = "off", c2_use_casc_in = "off", c3_use_casc_in = "off",
  parameter c4_use_casc_in = "off", c5_use_casc_in = "off", c6_use_casc_in = "off",
  parameter c7_use_casc_in = "off", c8_use_casc_in = "off", c9_use_casc_in = "off",
  `include "pnl_cell_altpll_parameters.svh"
) (
  input  wire [1:0]                          inclk,
  input  `PNL_OPEN_0                         areset,
  input  `PNL_OPEN_1(pllena),
  output wire [width_clock-1:0]              clk,
  output wire                                locked,
  input  wire                                fbin, pfdena, clkswitch, configupdate, phasestep,
  input  wire                                phaseupdown, scanaclr, scanclk, scanclkena, scandata,
  input  wire                                scanread, scanwrite, fbmimicbidir,
  input  wire [5:0]                          clkena,
  input  wire [3:0]                          extclkena,
  input  wire [width_phasecounterselect-1:0] phasecounterselect,
  output wire [3:0]                          extclk,
  output wire [1:0]                          clkbad,
  output wire                                activeclock, clkloss, enable0, enable1, sclkout0,
  output wire                                sclkout1, fbout, fref, icdrclk, phasedone, scandataout,
  output wire                                scandone, vcooverrange, vcounderrange
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Outputs = width_clock > 6 ? 10 : 6;
  wire        reference = inclk[0], halt = areset === 1'b1 || pllena === 1'b0;
  wire [31:0] settings = '0;
  `include "pnl_cell_pll.svh"
  `include "pnl_cell_text.svh"

  function automatic logic [63:0] lower(input [63:0] text);
    for (int i = 0; i < 8; i++) lower[8*i+:8] = text[8*i+:8] | (text[8*i+6] ? 8'h20 : 8'h00);
  endfunction

  task automatic count(input int index, input [63:0] mode, input real highs, input real lows,
                       input real first, input real eighths);
    real vco, by, duty;
    vco  = 1.0 * n / m;
    by   = lower(mode) == "bypass" ? 1.0 : highs + lows;
    duty = lower(mode) == "bypass" ? 0.5 : (lower(mode) == "odd" ? highs - 0.5 : highs) / by;
    if (lower(mode) != "off")
      set_output(index, vco * by, duty, vco * (first - m_initial + (eighths - m_ph) / 8.0));
  endtask

  task automatic use_counter(input int index, input [63:0] counter);
    case (lower(counter))
      "c0": count(index, c0_mode, c0_high, c0_low, c0_initial, c0_ph);
      "c1": count(index, c1_mode, c1_high, c1_low, c1_initial, c1_ph);
      "c2": count(index, c2_mode, c2_high, c2_low, c2_initial, c2_ph);
      "c3": count(index, c3_mode, c3_high, c3_low, c3_initial, c3_ph);
      "c4": count(index, c4_mode, c4_high, c4_low, c4_initial, c4_ph);
      "c5": count(index, c5_mode, c5_high, c5_low, c5_initial, c5_ph);
      "c6": count(index, c6_mode, c6_high, c6_low, c6_initial, c6_ph);
      "c7": count(index, c7_mode, c7_high, c7_low, c7_initial, c7_ph);
      "c8": count(index, c8_mode, c8_high, c8_low, c8_initial, c8_ph);
      "c9": count(index, c9_mode, c9_high, c9_low, c9_initial, c9_ph);
      "unused": ;
      default: not_modelled("a counter other than c0 to c9");
    endcase
  endtask

  task automatic scale(input int index, input [255:0] use_, input [63:0] counter, input real multiply,
                       input real divide, input real percent, input [255:0] shift_ps);
    if (index < width_clock && use_ != "PORT_UNUSED") begin
      if (m != 0) use_counter(index, counter);
      else set_output(index, divide / multiply, percent / 100.0, number(shift_ps, 10.0) / mean_ps);
      if (period[index] > 0.0) limit("an output in MHz", input_mhz / period[index], 0.0, 1300.0);
    end
  endtask

  // Quartus chooses the counters, so only the ends can be checked.
  task automatic plan;
    expect_input(1e6 / inclk0_input_frequency);
    limit("the input in MHz", input_mhz, 5.0, 1300.0);
    if (clk0_output_frequency != 0 || clk1_output_frequency != 0 || clk2_output_frequency != 0)
      not_modelled("an output given by its frequency");
    if (number(down_spread, 10.0) != 0.0) not_modelled("down_spread");
    if (lower(c1_use_casc_in) == "on" || lower(c2_use_casc_in) == "on" || lower(c3_use_casc_in) == "on" ||
        lower(c4_use_casc_in) == "on" || lower(c5_use_casc_in) == "on" || lower(c6_use_casc_in) == "on" ||
        lower(c7_use_casc_in) == "on" || lower(c8_use_casc_in) == "on" || lower(c9_use_casc_in) == "on")
      not_modelled("a cascade of counters");
    scale(0, port_clk0, clk0_counter, clk0_multiply_by, clk0_divide_by, clk0_duty_cycle, clk0_phase_shift);
    scale(1, port_clk1, clk1_counter, clk1_multiply_by, clk1_divide_by, clk1_duty_cycle, clk1_phase_shift);
    scale(2, port_clk2, clk2_counter, clk2_multiply_by, clk2_divide_by, clk2_duty_cycle, clk2_phase_shift);
    scale(3, port_clk3, clk3_counter, clk3_multiply_by, clk3_divide_by, clk3_duty_cycle, clk3_phase_shift);
    scale(4, port_clk4, clk4_counter, clk4_multiply_by, clk4_divide_by, clk4_duty_cycle, clk4_phase_shift);
    scale(5, port_clk5, clk5_counter, clk5_multiply_by, clk5_divide_by, clk5_duty_cycle, clk5_phase_shift);
    scale(6, port_clk6, clk6_counter, clk6_multiply_by, clk6_divide_by, clk6_duty_cycle, clk6_phase_shift);
    scale(7, port_clk7, clk7_counter, clk7_multiply_by, clk7_divide_by, clk7_duty_cycle, clk7_phase_shift);
    scale(8, port_clk8, clk8_counter, clk8_multiply_by, clk8_divide_by, clk8_duty_cycle, clk8_phase_shift);
    scale(9, port_clk9, clk9_counter, clk9_multiply_by, clk9_divide_by, clk9_duty_cycle, clk9_phase_shift);
  endtask

  assign clk = width_clock'(clocks);
  assign locked = has_lock;
  assign {extclk, clkbad, activeclock, clkloss, enable0, enable1, sclkout0, sclkout1, fbout} = '0;
  assign {fref, icdrclk, phasedone, scandataout, scandone, vcooverrange, vcounderrange} = '0;
endmodule
