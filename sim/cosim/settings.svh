// settings.svh: what all benches share. Included inside each; the indices follow settings.h.
/* verilator lint_off UNUSEDPARAM */
localparam int Rst = 0, Run = 1, Hactive = 2, Hfront = 3, Hsync = 4, Hback = 5, Vactive = 6,
               Vfront = 7, Vsync = 8, Vback = 9, VsPhase = 10, DeLow = 11, HsLow = 12, VsLow = 13,
               Pattern = 14, Seed = 15, Colour = 16, Bpc = 17, Mapping = 18, Mirror = 19,
               Dual = 20, Lanes = 21, TuSize = 22, TuValid = 23, Enhanced = 24, Assr = 25,
               MeasureMvid = 26, Mvid = 27, Training = 28, MsaFirst = 29, Vstretch = 30,
               SdpSend = 31, Sdp = 32;
/* verilator lint_on UNUSEDPARAM */

logic [31:0] s[64];

// Logic on a plain input runs in every eval(), while an extra clock is checked on every edge. Which
// is cheaper depends on the number of edges per eval().
if (EVAL_PER_EDGE) begin : g_loaded
  always_ff @(posedge load_i) s <= settings_i;
end else begin : g_direct
  wire unused_load = load_i;
  assign s = settings_i;
end

`ifndef PNL_VIDEO_PORTS
`define PNL_VIDEO_PORTS \
  .run_i(s[Run][0]), \
  .hactive_i(s[Hactive][15:0]), .hfront_i(s[Hfront][15:0]), .hsync_i(s[Hsync][15:0]), \
  .hback_i(s[Hback][15:0]), .vactive_i(s[Vactive][15:0]), .vfront_i(s[Vfront][15:0]), \
  .vsync_i(s[Vsync][15:0]), .vback_i(s[Vback][15:0]), .vs_phase_i(s[VsPhase][15:0]), \
  .de_low_i(s[DeLow][0]), .hs_low_i(s[HsLow][0]), .vs_low_i(s[VsLow][0]), \
  .pattern_i(s[Pattern][3:0]), .seed_i(s[Seed][29:0]), .colour_i(s[Colour][29:0]), \
  .pixel_i
`endif
