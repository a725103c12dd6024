// edp_bench.sv: pnl_edp_tx_core behind the ports that the shim knows.
`default_nettype none
module pnl_edp_bench #(
  parameter bit EVAL_PER_EDGE = 1'b0
) (
  `include "bench_ports.svh"
);
  localparam int LinkWords = 4;

  `include "settings.svh"
  `include "edp_pins.svh"
  `include "clocks.svh"

  logic [383:0] sdp;

  for (genvar i = 0; i < 12; i++) begin : g_sdp
    assign sdp[32*i+:32] = s[Sdp+i];
  end

  pnl_edp_tx_core u_tx (
    .pix_clk_i, .pix_rst_i(s[Rst][0]), `PNL_VIDEO_PORTS,
    .link_clk_i, .link_rst_i(s[Rst][0]), .lanes_i(s[Lanes][2:0]), .bpc_i(s[Bpc][3:0]),
    .tu_size_i(s[TuSize][6:0]), .tu_valid_i(s[TuValid][22:0]), .enhanced_i(s[Enhanced][0]),
    .assr_i(s[Assr][0]), .measure_mvid_i(s[MeasureMvid][0]), .mvid_i(s[Mvid][23:0]),
    .training_i(s[Training][2:0]), .msa_first_i(s[MsaFirst][0]), .vstretch_i(s[Vstretch][15:0]),
    .sdp_send_i(s[SdpSend][0]), .sdp_i(sdp), .*
  );
endmodule
`default_nettype wire
