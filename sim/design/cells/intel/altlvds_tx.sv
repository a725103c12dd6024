// altlvds_tx.sv: Intel LVDS transmitter. The highest bit of each channel goes first.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module altlvds_tx #(
  parameter number_of_channels = 1, deserialization_factor = 4, inclock_period = 10000,
  parameter output_data_rate = 0, inclock_boost = deserialization_factor,
  parameter outclock_divide_by = deserialization_factor, outclock_multiply_by = 1,
  parameter coreclock_divide_by = 2, outclock_alignment = "EDGE_ALIGNED", outclock_phase_shift = 0,
  parameter use_external_pll = "OFF", implement_in_les = "OFF",
  // The rest are accepted and ignored.
  parameter registered_input = "ON", outclock_duty_cycle = 50, inclock_data_alignment = 0,
  parameter inclock_phase_shift = 0, multi_clock = 0, center_align_msb = 0,
  parameter intended_device_family = 0, common_rx_tx_pll = 0, outclock_resource = 0,
  parameter preemphasis_setting = 0, vod_setting = 0, differential_drive = 0,
  parameter use_no_phase_shift = 0, pll_self_reset_on_loss_lock = 0, refclk_frequency = 0,
  parameter enable_clock_pin_mode = 0, data_rate = 0, pll_compensation_mode = 0,
  parameter clk_src_is_pll = 0, lpm_type = 0, lpm_hint = 0
) (
  input  wire [number_of_channels*deserialization_factor-1:0] tx_in,
  input  wire                                                 tx_inclock, sync_inclock,
  input  `PNL_OPEN_0                                          tx_syncclock, tx_enable,
  input  `PNL_OPEN_0                                          pll_areset, tx_data_reset,
  input  `PNL_OPEN_1(tx_pll_enable),
  output wire [number_of_channels-1:0]                        tx_out,
  output wire                                                 tx_outclock, tx_coreclock, tx_locked
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Factor = deserialization_factor, Outputs = 4;
  localparam External = use_external_pll == "ON", Halved = implement_in_les == "ON" && Factor % 2 == 1;

  wire        reference = External ? 1'b0 : tx_inclock;
  wire        halt = pll_areset === 1'b1 || tx_pll_enable === 1'b0;
  wire [31:0] settings = '0;
  `include "pnl_cell_pll.svh"

  // Bits per input period. Rate and period are rounded, so the simplest near ratio is meant.
  function automatic real boost(input real rounded);
    boost = rounded;
    for (int under = 32; under >= 1; under--)
      if ((rounded * under - $floor(rounded * under + 0.5)) ** 2 < (0.002 * rounded * under) ** 2)
        boost = $floor(rounded * under + 0.5) / under;
  endfunction

  task automatic plan;
    real ui, bits;
    ui = 1.0 / (output_data_rate > 0 ? boost(1e-6 * output_data_rate * inclock_period)
                : inclock_boost > 0 ? inclock_boost : Factor);
    bits = (Halved ? 2.0 : 1.0) * outclock_divide_by / outclock_multiply_by;
    expect_input(1e6 / inclock_period);
    set_output(0, 2.0 * ui, 0.5, 0.0);
    set_output(1, Factor * ui, 0.5, 0.0);
    set_output(2, bits * ui, bits > 1.0 ? $ceil(bits / 2.0) / bits : 0.5,
               outclock_phase_shift / mean_ps + (outclock_alignment == "CENTER_ALIGNED" ? ui / 2.0 : 0.0));
    set_output(3, (Halved ? coreclock_divide_by : 1) * Factor * ui, 0.5, 0.0);
  endtask

  // With an external PLL, a running tx_syncclock means a DDR serial clock. Without it, tx_inclock
  // has the bit rate and tx_enable marks the words.
  logic ddr_q = !External, half_q = 0;
  always @(posedge tx_syncclock) ddr_q <= 1;
  always @(posedge tx_inclock) if (!ddr_q) half_q <= !half_q;
  wire fast = !External ? clocks[0] : ddr_q ? tx_inclock : half_q;
  wire word_clk = !External ? clocks[1] : ddr_q ? tx_syncclock : tx_enable;

  for (genvar n = 0; n < number_of_channels; n++) begin : g_channel
    wire [Factor-1:0] word;
    wire              next;
    logic             out_q = 0;
    for (genvar i = 0; i < Factor; i++) begin : g_bit
      assign word[i] = tx_in[n*Factor+Factor-1-i];
    end
    pnl_cell_serializer #(.WIDTH(Factor), .DDR(1), .LATENCY(Factor)) u_bits (
      .word_clk_i(word_clk), .fast_clk_i(fast), .rst_i(tx_data_reset === 1'b1), .word_i(word),
      .next_o(next));
    always @(posedge fast or negedge fast) out_q <= next;
    assign tx_out[n] = out_q;
  end

  assign {tx_coreclock, tx_outclock} = clocks[3:2];
  assign tx_locked = has_lock;
endmodule
