// loopback_tb.sv: each kind of source into its monitor, all at once. Plusargs set the panel, the
// options and the faults, and the pins are dumped so that `check` can judge them too.
`timescale 1ns / 1ps
module loopback_tb;
  logic        pix_clk = 0, bit_clk = 0, edp_clk = 0, sym_clk = 0;
  logic        de, hs, vs, clk, clkb;
  logic [7:0]  r, g, b;
  logic [4:0]  d, db;
  logic [79:0] codes;
  logic [31:0] bytes;
  logic [3:0]  k;
  int          frames[4];

  /* verilator tracing_off */
  pnl_rgb_source #(.NAME("rgb_source")) u_rgb_source (
    .clk_i(pix_clk), .de_o(de), .hs_o(hs), .vs_o(vs), .r_o(r), .g_o(g), .b_o(b));
  pnl_rgb_monitor #(.NAME("rgb")) u_rgb (
    .clk_i(pix_clk), .de_i(de), .hs_i(hs), .vs_i(vs), .r_i(r), .g_i(g), .b_i(b), .frames_o(frames[0]));

  pnl_lvds_source #(.NAME("lvds_source")) u_lvds_source (
    .clk_i(bit_clk), .clk_o(clk), .d_o(d), .clkb_o(clkb), .db_o(db));
  pnl_lvds_monitor #(.NAME("lvds"), .DUAL(1)) u_lvds (
    .clk_i(clk), .d_i(d[3:0]), .clkb_i(clkb), .db_i(db[3:0]), .frames_o(frames[1]));

  pnl_edp_source #(.NAME("edp10_source"), .SYMBOLS(2)) u_edp10_source (
    .clk_i(edp_clk), .data_o(codes), .k_o());
  pnl_edp_monitor #(.NAME("edp10"), .LANES(2), .SYMBOLS(2)) u_edp10 (
    .clk_i(edp_clk), .data_i(codes[39:0]), .k_i('0), .frames_o(frames[2]));

  // These two go by their paths.
  pnl_edp_source #(.CODED(0)) u_edp_source (.clk_i(sym_clk), .data_o(bytes), .k_o(k));
  pnl_edp_monitor #(.CODED(0)) u_edp (
    .clk_i(sym_clk), .data_i(bytes[7:0]), .k_i(k[0]), .frames_o(frames[3]));

  initial #1 forever #(0.5e9 / u_rgb_source.clock_hz()) pix_clk = !pix_clk;
  initial #1 forever #(0.5e9 / u_lvds_source.clock_hz()) bit_clk = !bit_clk;
  initial #1 forever #(0.5e9 / u_edp10_source.clock_hz()) edp_clk = !edp_clk;
  initial #1 forever #(0.5e9 / u_edp_source.clock_hz()) sym_clk = !sym_clk;

  initial begin
    $dumpfile("run.vcd");
    $dumpvars;
    #700000;
    $display("frames %0d %0d %0d %0d", frames[0], frames[1], frames[2], frames[3]);
    if ($test$plusargs("ask"))
      $display("statuses %0d%0d%0d%0d", u_rgb.finish(), u_lvds.finish(), u_edp10.finish(), u_edp.finish());
    $finish;
  end
endmodule
