// tx_core.sv: the whole eDP main-link source, twin of tx_core.c.
// The clocks need no relation. Reset both sides together, for at least four clocks of each.
// The link side reads the mode and the link settings without a synchronizer: change them only
// in reset, or, for the mode, while idle_o is high.
`default_nettype none
module pnl_edp_tx_core (
  input  logic         pix_clk_i,
  input  logic         pix_rst_i,
  input  logic         run_i,           // Video from the next frame on; else the idle pattern
  input  logic         msa_first_i,     // Video starts with a vertical blanking and its MSA
  input  logic [15:0]  vstretch_i,      // Variable refresh: lines added to a frame's front porch.
                                        // Sampled as that frame starts; the MSA ignores it.
  input  logic [15:0]  hactive_i,       // The mode: see pnl_timing
  input  logic [15:0]  hfront_i,
  input  logic [15:0]  hsync_i,
  input  logic [15:0]  hback_i,
  input  logic [15:0]  vactive_i,
  input  logic [15:0]  vfront_i,
  input  logic [15:0]  vsync_i,
  input  logic [15:0]  vback_i,
  input  logic [15:0]  vs_phase_i,
  input  logic         de_low_i,
  input  logic         hs_low_i,
  input  logic         vs_low_i,
  input  logic [3:0]   pattern_i,       // The picture: see pnl_pattern
  input  logic [29:0]  seed_i,
  input  logic [29:0]  colour_i,
  output logic         request_o,       // Pixel port and parallel pins: see pnl_video
  output logic [15:0]  x_o,
  output logic [15:0]  y_o,
  input  logic [29:0]  pixel_i,
  output logic         running_o,
  output logic         de_o,
  output logic         hs_o,
  output logic         vs_o,
  output logic [29:0]  rgb_o,
  output logic         overflow_o,      // The FIFO lost pixels; stays set until reset

  input  logic         link_clk_i,      // Half the symbol rate: 81 MHz for RBR
  input  logic         link_rst_i,
  input  logic [2:0]   lanes_i,         // 1, 2 or 4
  input  logic [3:0]   bpc_i,           // 6, 8 or 10
  input  logic [6:0]   tu_size_i,       // 32 to 64
  input  logic [22:0]  tu_valid_i,      // 2^16 x tu_size x load, rounded down
  input  logic         enhanced_i,      // Enhanced framing
  input  logic         assr_i,          // The alternate scrambler seed
  input  logic         measure_mvid_i,  // Count Mvid; else the clocks are declared synchronous
  input  logic [23:0]  mvid_i,          // 32768 x pixel clock / symbol rate
  input  logic [2:0]   training_i,      // 0 none, else TPS1 to TPS4; only while idle_o is high
  input  logic         sdp_send_i,      // Send sdp_i after each MSA
  input  logic [383:0] sdp_i,           // See pnl_edp_framer
  output logic         idle_o,
  output logic         underflow_o,     // The FIFO ran dry; stays set until reset
  output logic [79:0]  code_o,          // Lane n in 20n+19:20n; bit 0 is first on the wire
  output logic [63:0]  bytes_o,         // The same symbols before 8b/10b, first symbol low
  output logic [7:0]   k_o,
  output logic [31:0]  roles_o          // What each is for: see roles.svh
);
  logic         run;
  logic         lead;
  logic         hidden;
  logic         request;
  logic         de;
  logic         active;
  logic         line_start;
  logic         last_line;
  logic         write;
  logic         read;
  logic         line_toggle, line_visible, line_last;
  logic [29:0]  rgb;
  logic [119:0] group_in, group_out;

  pnl_edp_lead_in u_lead_in (
    .clk_i(pix_clk_i),
    .rst_i(pix_rst_i),
    .enable_i(msa_first_i),
    .run_i,
    .running_i(running_o),
    .last_line_i(last_line),
    .run_o(run),
    .lead_o(lead),
    .hidden_o(hidden)
  );

  pnl_video u_video (
    .clk_i(pix_clk_i),
    .rst_i(pix_rst_i),
    .run_i(run),
    .hactive_i,
    .hfront_i,
    .hsync_i,
    .hback_i,
    .vactive_i(lead ? 16'd1 : vactive_i),
    .vfront_i(lead ? vfront_i : vfront_i + vstretch_i),
    .vsync_i,
    .vback_i,
    .vs_phase_i,
    .de_low_i,
    .hs_low_i,
    .vs_low_i,
    .pattern_i,
    .bpc_i,
    .seed_i,
    .colour_i,
    .request_o(request),
    .x_o,
    .y_o,
    .pixel_i,
    .de_o(de),
    .hs_o,
    .vs_o,
    .rgb_o(rgb),
    .running_o,
    .active_o(active),
    .line_start_o(line_start),
    .last_line_o(last_line)
  );

  assign request_o = request && !hidden;
  assign de_o      = de ^ (active && hidden);
  assign rgb_o     = hidden ? '0 : rgb;

  pnl_edp_steer u_steer (
    .clk_i(pix_clk_i),
    .rst_i(pix_rst_i),
    .lanes_i,
    .bpc_i,
    .active_i(active && !hidden),
    .line_start_i(line_start),
    .last_line_i(last_line),
    .rgb_i(rgb_o),
    .write_o(write),
    .group_o(group_in),
    .line_toggle_o(line_toggle),
    .line_visible_o(line_visible),
    .line_last_o(line_last)
  );

  pnl_fifo u_fifo (
    .write_clk_i(pix_clk_i),
    .write_rst_i(pix_rst_i),
    .write_i(write),
    .data_i(group_in),
    .read_clk_i(link_clk_i),
    .read_rst_i(link_rst_i),
    .read_i(read),
    .data_o(group_out),
    .overflow_o,
    .underflow_o
  );

  logic [15:0]  groups;
  logic [17:0]  line_bytes;
  logic [191:0] msa;
  logic [23:0]  mvid;

  pnl_edp_attributes u_attributes (
    .clk_i(link_clk_i),
    .load_i(link_rst_i || idle_o),
    .hactive_i,
    .hfront_i,
    .hsync_i,
    .hback_i,
    .vactive_i,
    .vfront_i,
    .vsync_i,
    .vback_i,
    .hs_low_i,
    .vs_low_i,
    .lanes_i,
    .bpc_i,
    .synchronous_i(!measure_mvid_i),
    .groups_o(groups),
    .line_bytes_o(line_bytes),
    .msa_o(msa)
  );

  pnl_edp_mvid u_mvid (
    .pix_clk_i,
    .pix_rst_i,
    .link_clk_i,
    .link_rst_i,
    .measure_i(measure_mvid_i),
    .nominal_i(mvid_i),
    .mvid_o(mvid)
  );

  logic [7:0]  paced_roles, roles;
  logic [7:0]  framed_roles, plain_roles, sent_roles;
  logic [11:0] indices;
  logic [1:0]  framed_k, plain_k, sent_k;
  logic [63:0] pixels;
  logic [63:0] framed_bytes, plain_bytes, sent_bytes;
  logic        paced_vblank;
  logic        paced_last;
  logic        vblank;
  logic        no_video;
  logic        negative;
  logic        tps4_starts;
  logic        framing_rst;

  assign framing_rst = link_rst_i || training_i != '0;

  pnl_edp_pacer u_pacer (
    .clk_i(link_clk_i),
    .rst_i(link_rst_i),
    .tu_size_i,
    .tu_valid_i,
    .line_bytes_i(line_bytes),
    .running_i(running_o),
    .line_toggle_i(line_toggle),
    .line_visible_i(line_visible),
    .line_last_i(line_last),
    .roles_o(paced_roles),
    .vblank_o(paced_vblank),
    .last_o(paced_last),
    .idle_o
  );

  pnl_edp_packer u_packer (
    .clk_i(link_clk_i),
    .rst_i(link_rst_i),
    .bpc_i,
    .groups_i(groups),
    .roles_i(paced_roles),
    .read_o(read),
    .group_i(group_out),
    .bytes_o(pixels)
  );

  pnl_edp_blanking u_blanking (
    .clk_i(link_clk_i),
    .rst_i(framing_rst),
    .lanes_i,
    .enhanced_i,
    .sdp_i(sdp_send_i),
    .roles_i(paced_roles),
    .vblank_i(paced_vblank),
    .last_i(paced_last),
    .idle_i(idle_o),
    .roles_o(roles),
    .indices_o(indices),
    .vblank_o(vblank),
    .no_video_o(no_video)
  );

  pnl_edp_framer u_framer (
    .clk_i(link_clk_i),
    .rst_i(link_rst_i),
    .lanes_i,
    .roles_i(roles),
    .indices_i(indices),
    .vblank_i(vblank),
    .no_video_i(no_video),
    .pixels_i(pixels),
    .mvid_i(mvid),
    .msa_i(msa),
    .sdp_i,
    .roles_o(framed_roles),
    .k_o(framed_k),
    .bytes_o(framed_bytes)
  );

  pnl_edp_tps4 u_tps4 (
    .clk_i(link_clk_i),
    .rst_i(link_rst_i),
    .enable_i(training_i[2]),
    .roles_i(framed_roles),
    .k_i(framed_k),
    .bytes_i(framed_bytes),
    .roles_o(plain_roles),
    .k_o(plain_k),
    .bytes_o(plain_bytes),
    .negative_o(tps4_starts)
  );

  pnl_edp_scrambler u_scrambler (
    .clk_i(link_clk_i),
    .rst_i(link_rst_i),
    .assr_i,
    .training_i(training_i[1:0]),
    .roles_i(plain_roles),
    .k_i(plain_k),
    .bytes_i(plain_bytes),
    .roles_o(sent_roles),
    .k_o(sent_k),
    .bytes_o(sent_bytes),
    .negative_o(negative)
  );

  for (genvar n = 0; n < 4; n++) begin : g_lane
    pnl_edp_lane #(.SKEW(n)) u_lane (
      .clk_i(link_clk_i),
      .rst_i(link_rst_i || 3'(n) >= lanes_i),
      .roles_i(sent_roles),
      .k_i(sent_k),
      .bytes_i(sent_bytes[16*n+:16]),
      .negative_i(negative || tps4_starts),
      .roles_o(roles_o[8*n+:8]),
      .k_o(k_o[2*n+:2]),
      .bytes_o(bytes_o[16*n+:16]),
      .code_o(code_o[20*n+:20])
    );
  end
endmodule
`default_nettype wire
