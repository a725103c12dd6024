// edp_tx.sv: pnl_edp_tx_core without TPS4 and variable refresh. Its rules for clocks, resets and
// settings hold here too.
`default_nettype none
module pnl_edp_tx #(
  parameter int MSA_FIRST = 0  // 1: video starts with a vertical blanking and its MSA
) (
  input  logic         pix_clk_i,
  input  logic         pix_rst_i,
  input  logic         run_i,           // Video from the next frame on; else the idle pattern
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

  input  logic         link_clk_i,      // Half the symbol rate: 81, 135 or 270 MHz
  input  logic         link_rst_i,
  input  logic [2:0]   lanes_i,         // 1, 2 or 4
  input  logic [3:0]   bpc_i,           // 6, 8 or 10
  input  logic [6:0]   tu_size_i,       // 32 to 64
  input  logic [22:0]  tu_valid_i,      // 2^16 x tu_size x load, rounded down
  input  logic         enhanced_i,      // Enhanced framing
  input  logic         assr_i,          // The alternate scrambler seed
  input  logic         measure_mvid_i,  // Count Mvid; else the clocks are declared synchronous
  input  logic [23:0]  mvid_i,          // 32768 x pixel clock / symbol rate
  input  logic [1:0]   training_i,      // 0 none, else TPS1 to TPS3; only while idle_o is high
  input  logic         sdp_send_i,      // Send sdp_i after each MSA
  input  logic [383:0] sdp_i,           // See pnl_edp_framer
  output logic         idle_o,
  output logic         underflow_o,     // The FIFO ran dry; stays set until reset
  output logic [79:0]  code_o,          // Lane n in 20n+19:20n; bit 0 is first on the wire
  output logic [63:0]  bytes_o,         // The same symbols before 8b/10b, first symbol low
  output logic [7:0]   k_o,
  output logic [31:0]  roles_o          // What each is for: see roles.svh
);
  pnl_edp_tx_core u_core (
    .pix_clk_i,
    .pix_rst_i,
    .run_i,
    .msa_first_i(MSA_FIRST != 0),
    .vstretch_i(16'd0),
    .hactive_i,
    .hfront_i,
    .hsync_i,
    .hback_i,
    .vactive_i,
    .vfront_i,
    .vsync_i,
    .vback_i,
    .vs_phase_i,
    .de_low_i,
    .hs_low_i,
    .vs_low_i,
    .pattern_i,
    .seed_i,
    .colour_i,
    .request_o,
    .x_o,
    .y_o,
    .pixel_i,
    .running_o,
    .de_o,
    .hs_o,
    .vs_o,
    .rgb_o,
    .overflow_o,
    .link_clk_i,
    .link_rst_i,
    .lanes_i,
    .bpc_i,
    .tu_size_i,
    .tu_valid_i,
    .enhanced_i,
    .assr_i,
    .measure_mvid_i,
    .mvid_i,
    .training_i({1'b0, training_i}),
    .sdp_send_i,
    .sdp_i,
    .idle_o,
    .underflow_o,
    .code_o,
    .bytes_o,
    .k_o,
    .roles_o
  );
endmodule
`default_nettype wire
