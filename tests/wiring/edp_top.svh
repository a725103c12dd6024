// pnl_control_core is u_control
// pnl_edp_tx_core is u_tx
`include "either_top.svh"
localparam int Rounds = 800, Clocks = 5;
localparam logic [44:0] Codes = {5'd6, 5'd8, 5'd9, 5'd10, 5'd12, 5'd16, 5'd20, 5'd25, 5'd30};

// The levels that cross, now and at each of the last four edges.
logic        psr;
logic [5:0]  levels;
logic [23:0] history;
wire  [5:0]  crossed = history[23:18];

for (genvar active = 0; active < 2; active++) begin : g_packet
  wire [383:0] packet;
  pnl_edp_vsc u_vsc (.lanes_i(panel.lanes), .active_i(1'(active)), .sdp_o(packet));
end
always @(posedge clk) history <= {history[17:0], levels};

task steer;
  if (round % 5 != 0) {u.u_control.link_on_o, locked_i} = '1;
  if (round % 7 != 0) u.u_control.rate_o = Codes[5*(round%9)+:5];
  psr = round > 0 && $random % 2;
  #1 u.u_control.sdp_o = psr ? g_packet[1].packet : g_packet[0].packet;
  levels = {u.u_control.run_o, psr, u.u_control.sdp_send_o, u.u_control.training_o};
endtask

function automatic logic is_offered(input logic [4:0] rate, input logic [31:0] rates);
  is_offered = 1'b0;
  for (int n = 0; n < 9; n++) if (Codes[5*n+:5] == rate) is_offered = rates[rate];
endfunction

task check;
  check_either_top();
  `WANT(u.u_tx.link_rst_i, up_for < 8) `WANT(pix_rst_o, up_for < 12) `WANT(u.u_tx.pix_rst_i, pix_rst_o)
  `WANT(u.u_control.tx_idle_i, u.u_tx.idle_o || up_for < 8)
  `WANT(u.u_tx.run_i, crossed[5]) `WANT(u.u_tx.sdp_send_i, crossed[3]) `WANT(u.u_tx.training_i, crossed[2:0])
  `WANT(u.u_tx.sdp_i, crossed[4] ? g_packet[1].packet : g_packet[0].packet)

  `WANT(u.u_tx.tu_valid_i, !is_offered(rate_o, panel.rates) ? 23'd0
                           : 23'((spread_o ? panel.spread_tu_valid : panel.tu_valid) / rate_o))
  `WANT(u.u_tx.mvid_i, is_offered(rate_o, panel.rates) ? 24'(panel.twice_mvid + rate_o) / (2 * rate_o) : 0)
  `WANT(u.u_tx.enhanced_i, panel.fixed_framing ? panel.enhanced : u.u_control.enhanced_o)
  `WANT(u.u_tx.assr_i, panel.fixed_seed ? panel.assr : u.u_control.assr_o)
  `WANT(u.u_tx.lanes_i, panel.lanes) `WANT(u.u_tx.bpc_i, panel.bpc) `WANT(u.u_tx.tu_size_i, panel.tu_size)
  `WANT(u.u_tx.measure_mvid_i, panel.measure_mvid) `WANT(u.u_tx.msa_first_i, 1)

  `WANT(u.u_control.edp_i, 1) `WANT(u.u_control.scl_i, 1) `WANT(u.u_control.sda_i, 1)
  `WANT(u.u_control.rates_i, panel.rates) `WANT(u.u_control.first_rate_i, panel.first_rate)
  `WANT(u.u_control.lanes_i, panel.lanes) `WANT(u.u_control.enhanced_i, panel.enhanced)
  `WANT(u.u_control.assr_i, panel.assr) `WANT(u.u_control.spread_i, panel.spread) `WANT(u.u_control.vrr_i, panel.vrr)
  `WANT(u.u_control.tps4_i, panel.tps4) `WANT(u.u_control.aux_backlight_i, panel.aux_backlight)
  `WANT(u.u_control.light_cycles_i, panel.light_cycles) `WANT(u.u_control.vblank_us_i, panel.vblank_us)
  `WANT(u.u_control.hpd_blind_i, scaled(panel.hpd_blind)) `WANT(u.u_control.hpd_patience_i, scaled(panel.hpd_patience))
  `WANT(u.u_control.before_training_i, scaled(panel.before_training))
  `WANT(u.u_control.training_time_i, scaled(panel.training_time))
  `WANT(u.u_control.before_video_i, scaled(panel.before_video))
endtask
