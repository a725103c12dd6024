// altpll.sv: Intel PLL, with clk[0] to clk[5]. Not modelled: switch-over, reconfiguration.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module altpll #(
  parameter inclk0_input_frequency = 1000,  // A period, in ps
  parameter width_clock = 6, width_phasecounterselect = 4,
  parameter clk0_multiply_by = 1, clk0_divide_by = 1, clk0_phase_shift = "0", clk0_duty_cycle = 50,
  parameter clk1_multiply_by = 1, clk1_divide_by = 1, clk1_phase_shift = "0", clk1_duty_cycle = 50,
  parameter clk2_multiply_by = 1, clk2_divide_by = 1, clk2_phase_shift = "0", clk2_duty_cycle = 50,
  parameter clk3_multiply_by = 1, clk3_divide_by = 1, clk3_phase_shift = "0", clk3_duty_cycle = 50,
  parameter clk4_multiply_by = 1, clk4_divide_by = 1, clk4_phase_shift = "0", clk4_duty_cycle = 50,
  parameter clk5_multiply_by = 1, clk5_divide_by = 1, clk5_phase_shift = "0", clk5_duty_cycle = 50,
  // The rest are accepted and ignored, but for port_clkN = "PORT_UNUSED".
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
  parameter port_extclkena0 = 0, port_extclkena1 = 0, port_extclkena2 = 0, port_extclkena3 = 0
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
  localparam int Outputs = 6;
  wire        reference = inclk[0], halt = areset === 1'b1 || pllena === 1'b0;
  wire [31:0] settings = '0;
  `include "pnl_cell_pll.svh"
  `include "pnl_cell_text.svh"

  task automatic scale(input int n, input [255:0] use_, input real multiply, input real divide,
                       input real percent, input [255:0] shift_ps);
    if (n < width_clock && use_ != "PORT_UNUSED") begin
      set_output(n, divide / multiply, percent / 100.0, number(shift_ps, 10.0) / mean_ps);
      limit("an output in MHz", input_mhz * multiply / divide, 0.0, 1300.0);
    end
  endtask

  // Quartus chooses the counters, so only the ends can be checked.
  task automatic plan;
    expect_input(1e6 / inclk0_input_frequency);
    limit("the input in MHz", input_mhz, 5.0, 1300.0);
    scale(0, port_clk0, clk0_multiply_by, clk0_divide_by, clk0_duty_cycle, clk0_phase_shift);
    scale(1, port_clk1, clk1_multiply_by, clk1_divide_by, clk1_duty_cycle, clk1_phase_shift);
    scale(2, port_clk2, clk2_multiply_by, clk2_divide_by, clk2_duty_cycle, clk2_phase_shift);
    scale(3, port_clk3, clk3_multiply_by, clk3_divide_by, clk3_duty_cycle, clk3_phase_shift);
    scale(4, port_clk4, clk4_multiply_by, clk4_divide_by, clk4_duty_cycle, clk4_phase_shift);
    scale(5, port_clk5, clk5_multiply_by, clk5_divide_by, clk5_duty_cycle, clk5_phase_shift);
  endtask

  assign clk = width_clock'(clocks);
  assign locked = has_lock;
  assign {extclk, clkbad, activeclock, clkloss, enable0, enable1, sclkout0, sclkout1, fbout} = '0;
  assign {fref, icdrclk, phasedone, scandataout, scandone, vcooverrange, vcounderrange} = '0;
endmodule
