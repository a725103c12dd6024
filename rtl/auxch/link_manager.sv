// link_manager.sv: pnl_edp_link_core for RBR, HBR and HBR2, and a transmitter whose framing
// and seed are fixed. It reads the EDID's first block only.
`default_nettype none
module pnl_edp_link_manager #(
  parameter int CLOCKS_PER_US = 8,
  parameter int HPD_BLIND_US = 0,   // For this long after power-on, HPD is ignored
  parameter int VBLANK_US = 330,    // The mode's vertical blanking less one line, for self refresh
  parameter int MOST_SWING = 3,     // The highest levels that the transceiver has
  parameter int MOST_EMPHASIS = 3
) (
  input  logic        clk_i,
  input  logic        rst_i,              // Synchronous
  input  logic        enable_i,
  input  logic        psr_i,              // Ask the panel to refresh itself, if it can
  input  logic        hpd_i,              // Already synchronized, like the next two
  input  logic        aux_i,
  input  logic        tx_idle_i,          // From pnl_edp_tx
  input  logic [1:0]  first_rate_i,
  input  logic [1:0]  least_rate_i,
  input  logic [2:0]  lanes_i,
  input  logic        enhanced_i,
  input  logic        assr_i,
  input  logic [31:0] hpd_patience_i,     // In clocks, like the next three
  input  logic [31:0] before_training_i,
  input  logic [31:0] training_time_i,
  input  logic [31:0] before_video_i,
  output logic        aux_drive_o,
  output logic        aux_o,
  output logic        link_on_o,          // Low: hold pnl_edp_tx in reset; its clock may stop
  output logic [1:0]  rate_o,
  output logic [1:0]  pattern_o,
  output logic [1:0]  swing_o,
  output logic [1:0]  emphasis_o,
  output logic        run_o,
  output logic        vsc_send_o,
  output logic        vsc_active_o,
  output logic        video_ok_o,         // The panel has a picture, from the link or its buffer
  output logic        quiet_o,
  output logic [3:0]  failure_o,          // Holds until enable_i falls
  output logic        edid_clear_o,
  output logic        edid_valid_o,
  output logic [7:0]  edid_byte_o,
  input  logic [7:0]  edid_count_i        // Not used
);
  `include "three_rates.svh"

  logic [4:0]  code;
  logic        unused_tps4;
  logic        unused_enhanced, unused_assr, unused_spread, unused_vrr;
  logic        unused_busy, unused_failed;
  logic [10:0] unused_index;
  logic        unused_count;

  assign rate_o       = rate_of(code);
  assign unused_count = ^edid_count_i;

  pnl_edp_link_core #(
    .CLOCKS_PER_US(CLOCKS_PER_US),
    .EDID_EXTENSIONS(0)
  ) u_core (
    .clk_i,
    .rst_i,
    .enable_i,
    .psr_i,
    .hpd_i,
    .aux_i,
    .tx_idle_i,
    .pll_ready_i(1'b1),
    .rates_i(rates_of(first_rate_i, least_rate_i)),
    .first_rate_i(code_of(first_rate_i)),
    .lanes_i,
    .enhanced_i,
    .assr_i,
    .spread_i(1'b0),
    .vrr_i(1'b0),
    .tps4_i(1'b0),
    .most_swing_i(2'(MOST_SWING)),
    .most_emphasis_i(2'(MOST_EMPHASIS)),
    .hpd_blind_i(32'(HPD_BLIND_US * CLOCKS_PER_US)),
    .hpd_patience_i,
    .before_training_i,
    .training_time_i,
    .before_video_i,
    .vblank_us_i(16'(VBLANK_US)),
    .aux_backlight_i(1'b0),
    .light_on_i(1'b0),
    .brightness_i(16'd0),
    .light_cycles_i(24'd0),
    .aux_drive_o,
    .aux_o,
    .link_on_o,
    .rate_o(code),
    .pattern_o({unused_tps4, pattern_o}),
    .swing_o,
    .emphasis_o,
    .enhanced_o(unused_enhanced),
    .assr_o(unused_assr),
    .spread_o(unused_spread),
    .vrr_o(unused_vrr),
    .run_o,
    .vsc_send_o,
    .vsc_active_o,
    .video_ok_o,
    .quiet_o,
    .failure_o,
    .edid_clear_o,
    .edid_valid_o,
    .edid_byte_o,
    .edid_index_o(unused_index),
    .edid_busy_o(unused_busy),
    .edid_failed_o(unused_failed)
  );
endmodule
`default_nettype wire
