// trainer.sv: pnl_edp_trainer_core for RBR, HBR and HBR2, with a transceiver that is always ready
// and has every level.
`default_nettype none
module pnl_edp_trainer #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic        clk_i,
  input  logic        rst_i,         // Synchronous; also switches the link off
  input  logic        start_i,
  input  logic        abort_i,       // Ends it between requests, as done with no failure
  input  logic [1:0]  first_rate_i,  // 0 RBR, 1 HBR, 2 HBR2
  input  logic [1:0]  least_rate_i,  // The lowest at which the mode fits
  input  logic [2:0]  lanes_i,
  input  logic        enhanced_i,
  input  logic        assr_i,
  input  logic        tps3_i,
  input  logic [2:0]  interval_i,    // DPCD 00E
  input  logic [31:0] least_time_i,  // Least clocks that a successful training lasts
  output logic        done_o,        // For one clock
  output logic [3:0]  failure_o,
  output logic        link_on_o,
  output logic [1:0]  rate_o,
  output logic [1:0]  pattern_o,
  output logic [1:0]  swing_o,
  output logic [1:0]  emphasis_o,
  output logic        request_o,     // To pnl_aux_master, like the next four
  output logic [3:0]  command_o,
  output logic [19:0] address_o,
  output logic [4:0]  length_o,
  output logic [39:0] data_o,
  input  logic        aux_done_i,
  input  logic [1:0]  aux_result_i,
  input  logic [47:0] status_i       // DPCD 202 to 207, the first lowest
);
  `include "three_rates.svh"

  logic [4:0] code;
  logic       unused_tps4;

  assign rate_o = rate_of(code);

  pnl_edp_trainer_core #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_core (
    .clk_i,
    .rst_i,
    .start_i,
    .abort_i,
    .rates_i(rates_of(first_rate_i, least_rate_i)),
    .coded_i({32{1'b1}}),
    .first_rate_i(code_of(first_rate_i)),
    .lanes_i,
    .enhanced_i,
    .assr_i,
    .spread_i(1'b0),
    .vrr_i(1'b0),
    .has_assr_i(1'b1),
    .tps3_i,
    .tps4_i(1'b0),
    .recovery_wait_i(5'(interval_i)),
    .equalize_wait_i(5'(interval_i)),
    .most_swing_i(2'd3),
    .most_emphasis_i(2'd3),
    .ready_i(1'b1),
    .least_time_i,
    .done_o,
    .failure_o,
    .link_on_o,
    .rate_o(code),
    .pattern_o({unused_tps4, pattern_o}),
    .swing_o,
    .emphasis_o,
    .request_o,
    .command_o,
    .address_o,
    .length_o,
    .data_o,
    .aux_done_i,
    .aux_result_i,
    .reply_i(128'(status_i))
  );
endmodule
`default_nettype wire
