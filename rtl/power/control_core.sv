// control_core.sv: everything around the video: power, backlight, EDID, training and self refresh.
// Twin of control_core.c. Its outputs to a transmitter are slow levels; synchronize them to that
// transmitter's clocks.
`default_nettype none
module pnl_control_core #(
  parameter int CLOCKS_PER_US = 8,    // Even, 8 to 56
  parameter int EDID_EXTENSIONS = 15  // The most blocks after the first that are read, 0 to 15
) (
  input  logic         clk_i,
  input  logic         rst_i,              // Synchronous
  input  logic         request_i,          // Panel on. After a failure it must fall first.
  input  logic         psr_i,
  input  logic         self_test_i,
  input  logic         edp_i,              // Else LVDS or parallel, with DDC
  input  logic [191:0] up_i,               // See pnl_sequencer
  input  logic [127:0] down_i,
  input  logic [23:0]  pwm_period_i,
  input  logic [23:0]  pwm_high_i,
  input  logic [23:0]  pwm_least_i,
  input  logic [23:0]  pwm_most_i,
  input  logic [23:0]  pwm_start_least_i,  // Holds until the sequencer allows dimming
  input  logic [31:0]  rates_i,            // See pnl_edp_link_core, down to light_cycles_i
  input  logic [4:0]   first_rate_i,
  input  logic [2:0]   lanes_i,
  input  logic         enhanced_i,
  input  logic         assr_i,
  input  logic         spread_i,
  input  logic         vrr_i,
  input  logic         tps4_i,
  input  logic         aux_backlight_i,
  input  logic [1:0]   most_swing_i,
  input  logic [1:0]   most_emphasis_i,
  input  logic [31:0]  hpd_blind_i,
  input  logic [31:0]  hpd_patience_i,
  input  logic [31:0]  before_training_i,
  input  logic [31:0]  training_time_i,
  input  logic [31:0]  before_video_i,
  input  logic [15:0]  vblank_us_i,
  input  logic [15:0]  brightness_i,
  input  logic [23:0]  light_cycles_i,
  input  logic         hpd_i,              // Asynchronous, like the next five
  input  logic         aux_i,
  input  logic         scl_i,
  input  logic         sda_i,
  input  logic         tx_idle_i,
  input  logic         pll_ready_i,        // While it is low, the backlight stays off

  output logic         vdd_en_o,
  output logic         vled_en_o,
  output logic         pwm_o,
  output logic         led_en_o,
  output logic         self_test_o,
  output logic         scl_pull_o,
  output logic         sda_pull_o,
  output logic         aux_drive_o,
  output logic         aux_o,
  output logic         link_on_o,          // Low: reset the transmitter; its clocks may stop
  output logic         run_o,
  output logic [4:0]   rate_o,
  output logic [2:0]   training_o,
  output logic [1:0]   swing_o,
  output logic [1:0]   emphasis_o,
  output logic         enhanced_o,
  output logic         assr_o,
  output logic         spread_o,
  output logic         vrr_o,
  output logic         sdp_send_o,
  output logic [383:0] sdp_o,
  output logic         video_ok_o,
  output logic         dim_ok_o,
  output logic         edid_valid_o,       // Each EDID byte, as it is read
  output logic [7:0]   edid_byte_o,
  output logic [10:0]  edid_index_o,       // A block with a wrong checksum comes again
  output logic         edid_good_o,
  output logic [3:0]   failure_o           // See failures.svh; holds until request_i falls
);
  `include "failures.svh"

  typedef struct packed {
    logic pll_ready;
    logic hpd;
    logic aux;
    logic scl;
    logic sda;
    logic tx_idle;
  } async_inputs_t;

  (* ASYNC_REG = "TRUE" *) logic [5:0] first_q, inputs_q;
  async_inputs_t synced;

  logic       link_en;
  logic       pwm_en, pwm_busy;
  logic [3:0] failure_q;

  // From the eDP link.
  logic       edp_quiet;
  logic       edp_link_on;
  logic       edp_run;
  logic       edp_video_ok;
  logic [3:0] edp_failure;
  logic       vsc_active;

  // The EDID, over DDC or AUX.
  logic        ddc_rst;
  logic        aux_clear, aux_busy;
  logic        ddc_valid, aux_valid;
  logic [7:0]  ddc_byte, aux_byte;
  logic [10:0] ddc_index_q, aux_index;
  logic        ddc_failed, aux_failed;
  logic [7:0]  edid_count;
  logic        base_good, base_bad;  // Its first block
  logic        edid_bad;

  assign synced       = inputs_q;
  assign link_on_o    = edp_i ? edp_link_on : link_en;
  assign run_o        = edp_i ? edp_run : link_en;
  assign video_ok_o   = edp_i ? edp_video_ok : link_en && synced.pll_ready;
  assign ddc_rst      = rst_i || edp_i || !link_en;
  assign edid_valid_o = ddc_valid || aux_valid;
  assign edid_byte_o  = edp_i ? aux_byte : ddc_byte;
  assign edid_index_o = edp_i ? aux_index : ddc_index_q;
  assign base_bad     = edid_count == 8'd128 && !base_good && !aux_busy;
  assign edid_bad     = ddc_failed || aux_failed || base_bad;
  assign edid_good_o  = base_good && !edid_bad;
  // A bad EDID is reported, but the panel is lit all the same.
  assign failure_o    = failure_q != FailNone ? failure_q : edid_bad ? FailEdid : FailNone;

  always_ff @(posedge clk_i) begin
    first_q     <= rst_i ? '0 : {pll_ready_i, hpd_i, aux_i, scl_i, sda_i, tx_idle_i};
    inputs_q    <= rst_i ? '0 : first_q;
    ddc_index_q <= ddc_rst ? '0 : ddc_index_q + 11'(ddc_valid);
    self_test_o <= !rst_i && self_test_i && link_en;
    if (rst_i || !request_i) failure_q <= FailNone;
    else if (edp_failure != FailNone) failure_q <= edp_failure;
  end

  pnl_sequencer u_sequencer (
    .clk_i,
    .rst_i,
    .request_i(request_i && failure_q == FailNone),
    .up_i,
    .down_i,
    .video_ok_i(video_ok_o),
    .link_quiet_i(edp_quiet),
    .pwm_quiet_i(!pwm_busy),
    .vdd_o(vdd_en_o),
    .link_o(link_en),
    .vled_o(vled_en_o),
    .pwm_o(pwm_en),
    .led_o(led_en_o),
    .dim_o(dim_ok_o)
  );

  pnl_pwm u_pwm (
    .clk_i,
    .rst_i,
    .enable_i(pwm_en),
    .period_i(pwm_period_i),
    .high_i(pwm_high_i),
    .least_i(dim_ok_o ? pwm_least_i : pwm_start_least_i),
    .most_i(pwm_most_i),
    .level_o(pwm_o),
    .busy_o(pwm_busy)
  );

  pnl_ddc #(
    .CLOCKS_PER_US(CLOCKS_PER_US),
    .EXTENSIONS(EDID_EXTENSIONS)
  ) u_ddc (
    .clk_i,
    .rst_i(ddc_rst),
    .scl_i(synced.scl),
    .sda_i(synced.sda),
    .scl_pull_o,
    .sda_pull_o,
    .valid_o(ddc_valid),
    .byte_o(ddc_byte),
    .failed_o(ddc_failed)
  );

  pnl_edp_link_core #(
    .CLOCKS_PER_US(CLOCKS_PER_US),
    .EDID_EXTENSIONS(EDID_EXTENSIONS)
  ) u_link (
    .clk_i,
    .rst_i,
    .enable_i(link_en && edp_i),
    .psr_i,
    .hpd_i(synced.hpd),
    .aux_i(synced.aux),
    .tx_idle_i(synced.tx_idle),
    .pll_ready_i(synced.pll_ready),
    .rates_i,
    .first_rate_i,
    .lanes_i,
    .enhanced_i,
    .assr_i,
    .spread_i,
    .vrr_i,
    .tps4_i,
    .most_swing_i,
    .most_emphasis_i,
    .hpd_blind_i,
    .hpd_patience_i,
    .before_training_i,
    .training_time_i,
    .before_video_i,
    .vblank_us_i,
    .aux_backlight_i,
    .light_on_i(led_en_o),
    .brightness_i,
    .light_cycles_i,
    .aux_drive_o,
    .aux_o,
    .link_on_o(edp_link_on),
    .rate_o,
    .pattern_o(training_o),
    .swing_o,
    .emphasis_o,
    .enhanced_o,
    .assr_o,
    .spread_o,
    .vrr_o,
    .run_o(edp_run),
    .vsc_send_o(sdp_send_o),
    .vsc_active_o(vsc_active),
    .video_ok_o(edp_video_ok),
    .quiet_o(edp_quiet),
    .failure_o(edp_failure),
    .edid_clear_o(aux_clear),
    .edid_valid_o(aux_valid),
    .edid_byte_o(aux_byte),
    .edid_index_o(aux_index),
    .edid_busy_o(aux_busy),
    .edid_failed_o(aux_failed)
  );

  pnl_edid_check u_edid (
    .clk_i,
    .clear_i(rst_i || !link_en || aux_clear),
    .valid_i(edid_valid_o),
    .byte_i(edid_byte_o),
    .count_o(edid_count),
    .good_o(base_good)
  );

  pnl_edp_vsc u_vsc (
    .lanes_i,
    .active_i(vsc_active),
    .sdp_o
  );
endmodule
`default_nettype wire
