// pnl_dut_bench.sv: the bench that `panelsim sim --dut` builds around the module `PNL_DUT.
// The design is connected by name, so it declares only those of these signals that it needs.
module pnl_dut_bench;
  timeunit 1ps;
  timeprecision 1ps;

  import "DPI-C" function chandle pnl_dpi_bench_open();
  import "DPI-C" function chandle pnl_dpi_bench_monitor(chandle bench);
  import "DPI-C" function int pnl_dpi_bench_setting(chandle bench, string name);
  import "DPI-C" function string pnl_dpi_bench_waves(chandle bench);
  import "DPI-C" function longint pnl_dpi_bench_step(chandle bench, output int clocks);
  import "DPI-C" function longint pnl_dpi_bench_video(chandle bench);
  import "DPI-C" function int pnl_dpi_bench_pixel(chandle bench, int x, int y);
  import "DPI-C" function void pnl_dpi_bench_close(chandle bench);

  /* verilator lint_off UNUSEDSIGNAL */
  /* verilator lint_off UNDRIVEN */
  logic         pix_clk_i = 0, link_clk_i = 0, bit_clk_i, rst_i, pix_rst_i, link_rst_i, run_i;
  logic         de_i, hs_i, vs_i;
  logic [29:0]  rgb_i, pixel_i = '0, seed_i, colour_i;
  logic [15:0]  hactive_i, hfront_i, hsync_i, hback_i, vactive_i, vfront_i, vsync_i, vback_i;
  logic [15:0]  vs_phase_i;
  logic         de_low_i, hs_low_i, vs_low_i, mirror_i, dual_i, enhanced_i, assr_i, measure_mvid_i;
  logic [3:0]   pattern_i, bpc_i;
  logic [2:0]   mapping_i, lanes_i;
  logic [6:0]   tu_size_i;
  logic [22:0]  tu_valid_i;
  logic [23:0]  mvid_i;
  logic [1:0]   training_i = '0;
  logic         sdp_send_i = '0;
  logic [383:0] sdp_i = '0;

  logic         request_o, de_o, hs_o, vs_o, lvds_clk_o, lvds_clkb_o;
  logic [15:0]  x_o, y_o;
  logic [29:0]  rgb_o;
  logic [4:0]   lvds_d_o, lvds_db_o;
  logic [79:0]  code_o;
  logic [63:0]  bytes_o;
  logic [7:0]   k_o;

  // Not read: they let a changed copy of pnl_lvds_tx or pnl_edp_tx be the design.
  logic         running_o, word_toggle_o, overflow_o, underflow_o, idle_o;
  logic [34:0]  words_o, words_b_o;
  logic [31:0]  roles_o;

  chandle bench = null, monitor = null;
  int     link, clocks;
  bit     bytes;
  string  waves;
  longint video_q, wait_ps;
  /* verilator lint_on UNDRIVEN */
  /* verilator lint_on UNUSEDSIGNAL */

  `PNL_DUT dut (.*);

  assign bit_clk_i                        = link_clk_i;
  assign {run_i, rst_i, vs_i, hs_i, de_i} = video_q[36:32];
  assign rgb_i                            = video_q[29:0];
  assign {pix_rst_i, link_rst_i}          = {2{rst_i}};

  function automatic int setting(string name);
    return pnl_dpi_bench_setting(bench, name);
  endfunction

  task automatic take_settings();
    link           = setting("link");
    bytes          = 1'(setting("bytes"));
    hactive_i      = 16'(setting("hactive"));
    hfront_i       = 16'(setting("hfront"));
    hsync_i        = 16'(setting("hsync"));
    hback_i        = 16'(setting("hback"));
    vactive_i      = 16'(setting("vactive"));
    vfront_i       = 16'(setting("vfront"));
    vsync_i        = 16'(setting("vsync"));
    vback_i        = 16'(setting("vback"));
    vs_phase_i     = 16'(setting("vs_phase"));
    de_low_i       = 1'(setting("de_low"));
    hs_low_i       = 1'(setting("hs_low"));
    vs_low_i       = 1'(setting("vs_low"));
    pattern_i      = 4'(setting("pattern"));
    seed_i         = 30'(setting("seed"));
    colour_i       = 30'(setting("colour"));
    bpc_i          = 4'(setting("bpc"));
    mapping_i      = 3'(setting("mapping"));
    mirror_i       = 1'(setting("mirror"));
    dual_i         = 1'(setting("dual"));
    lanes_i        = 3'(setting("lanes"));
    tu_size_i      = 7'(setting("tu_size"));
    tu_valid_i     = 23'(setting("tu_valid"));
    enhanced_i     = 1'(setting("enhanced"));
    assr_i         = 1'(setting("assr"));
    measure_mvid_i = 1'(setting("measure_mvid"));
    mvid_i         = 24'(setting("mvid"));
  endtask

  initial begin
    bench   = pnl_dpi_bench_open();
    monitor = pnl_dpi_bench_monitor(bench);
    video_q = pnl_dpi_bench_video(bench);
    take_settings();
    waves = pnl_dpi_bench_waves(bench);
    if (waves != "") begin
      $dumpfile(waves);
      $dumpvars;
    end
    wait_ps = pnl_dpi_bench_step(bench, clocks);
    while (wait_ps >= 0) begin
      #(wait_ps) {link_clk_i, pix_clk_i} = clocks[1:0];
      wait_ps = pnl_dpi_bench_step(bench, clocks);
    end
    $finish;
  end

  final pnl_dpi_bench_close(bench);

  // The pins count from the end of reset. Link kinds are as in link.h.
  always @(posedge pix_clk_i) begin
    video_q <= pnl_dpi_bench_video(bench);
    if (request_o) pixel_i <= 30'(pnl_dpi_bench_pixel(bench, int'(x_o), int'(y_o)));
    if (link == 0 && !rst_i)
      void'(pnl_dpi_pkg::pnl_dpi_monitor_rgb(monitor, $time, int'({vs_o, hs_o, de_o}), int'(rgb_o), 0));
  end

  logic [13:0] lvds;
  assign lvds = {lvds_clkb_o, lvds_db_o, 2'd0, lvds_clk_o, lvds_d_o};
  always @(lvds) begin
    if (link == 1 && !rst_i) void'(pnl_dpi_pkg::pnl_dpi_monitor_lvds(monitor, $time, int'(lvds), 0));
  end

  function automatic longint symbols(int index);
    for (int lane = 0; lane < 4; lane++)
      symbols[16*lane+:16] = lane >= lanes_i ? '0
                           : bytes ? 16'({k_o[2*lane+index], bytes_o[16*lane+8*index+:8]})
                           : 16'(code_o[20*lane+10*index+:10]);
  endfunction

  always @(posedge link_clk_i) begin
    if (link == 2 && !rst_i)
      for (int index = 0; index < 2; index++)
        void'(pnl_dpi_pkg::pnl_dpi_monitor_edp(monitor, $time, index, 2, symbols(index), 0));
  end
endmodule
