// pnl_dut_bench.sv: the bench that `panelsim sim --dut` builds around the module `PNL_DUT.
// The design is connected by name, so it declares only those of these signals that it needs.
// They include all ports of pnl_lvds_tx and pnl_edp_tx, as tests/unit/test_port_lists.c checks.
// sim/commands/dut/bench.c drives the inputs, sends the video, and reads `pins_o` and `flags_o`.
`timescale 1ps / 1ps
/* verilator lint_off UNUSEDSIGNAL */
/* verilator lint_off UNDRIVEN */
module pnl_dut_bench (
  input  logic         pix_clk_i, link_clk_i,
  input  logic [1:0]   link_i,   // As in link.h
  input  logic         bytes_i,  // Sample eDP before 8b/10b coding
  input  logic [29:0]  seed_i, colour_i,
  input  logic [15:0]  hactive_i, hfront_i, hsync_i, hback_i, vactive_i, vfront_i, vsync_i, vback_i,
  input  logic [15:0]  vs_phase_i,
  input  logic         de_low_i, hs_low_i, vs_low_i, mirror_i, dual_i,
  input  logic         enhanced_i, assr_i, measure_mvid_i,
  input  logic [3:0]   pattern_i, bpc_i,
  input  logic [2:0]   mapping_i, lanes_i,
  input  logic [6:0]   tu_size_i,
  input  logic [22:0]  tu_valid_i,
  input  logic [23:0]  mvid_i,
  output logic [127:0] pins_o,   // LVDS: the pins. Other links: the last sample
  output logic [1:0]   flags_o   // {out of reset, toggles with each sample}
);
  logic         bit_clk_i, rst_i, pix_rst_i, link_rst_i, run_i, de_i, hs_i, vs_i;
  logic [29:0]  rgb_i, pixel_i = '0;
  logic [1:0]   training_i = '0;
  logic         sdp_send_i = '0;
  logic [383:0] sdp_i = '0;

  wire          request_o, de_o, hs_o, vs_o, lvds_clk_o, lvds_clkb_o;
  wire [15:0]   x_o, y_o;
  wire [29:0]   rgb_o;
  wire [4:0]    lvds_d_o, lvds_db_o;
  wire [79:0]   code_o;
  wire [63:0]   bytes_o;
  wire [7:0]    k_o;

  // Unused. They allow a changed copy of pnl_lvds_tx or pnl_edp_tx as the design.
  wire          running_o, word_toggle_o, overflow_o, underflow_o, idle_o;
  wire [34:0]   words_o, words_b_o;
  wire [31:0]   roles_o;

  logic [63:0]  video_q, item;
  logic [127:0] samples, pixel_sample_q = '0, link_sample_q = '0;
  logic         pixel_flip_q = 0, link_flip_q = 0;
  int           video /* verilator public_flat */;  // Without this, Verilator 5.006 makes it local.
  int           width, pixels, place, pixel;
  int           image[];

  `PNL_DUT dut (.*);

  assign bit_clk_i                        = link_clk_i;
  assign {run_i, rst_i, vs_i, hs_i, de_i} = video_q[36:32];
  assign rgb_i                            = video_q[29:0];
  assign {pix_rst_i, link_rst_i}          = {2{rst_i}};

  /* verilator lint_off BLKSEQ */
  task automatic read_item;
    if ($fread(item, video) != 8) $finish;
  endtask

  // The stream has the image's size, its pixels, and then a row for each pixel clock.
  initial begin
    video = $fopen("/dev/fd/5", "rb");
    read_item();
    {pixels, width} = item;
    image = new[pixels + 1];
    for (int n = 0; n < pixels; n++) begin
      read_item();
      image[n] = item[31:0];
    end
    read_item();
    video_q = item;
  end

  always @(posedge pix_clk_i) begin
    read_item();
    video_q <= item;
    if (request_o) begin
      place = int'(y_o) * width + int'(x_o);
      pixel = 0;
      if (int'(x_o) < width && place < pixels) pixel = image[place];
      pixel_i <= pixel[29:0];
    end
    if (link_i == 0 && !rst_i) begin
      pixel_sample_q <= 128'({vs_o, hs_o, de_o, 2'd0, rgb_o});
      pixel_flip_q   <= !pixel_flip_q;
    end
  end

  for (genvar n = 0; n < 8; n++) begin : g_symbol
    localparam int Index = n / 4, Lane = n % 4;
    assign samples[16*n+:16] = Lane >= lanes_i ? '0
                             : bytes_i ? 16'({k_o[2*Lane+Index], bytes_o[16*Lane+8*Index+:8]})
                             : 16'(code_o[20*Lane+10*Index+:10]);
  end

  always @(posedge link_clk_i)
    if (link_i == 2 && !rst_i) begin
      link_sample_q <= samples;
      link_flip_q   <= !link_flip_q;
    end

  assign pins_o  = link_i == 1 ? 128'({lvds_clkb_o, lvds_db_o, 2'd0, lvds_clk_o, lvds_d_o})
                               : pixel_sample_q | link_sample_q;
  assign flags_o = {!rst_i, pixel_flip_q ^ link_flip_q};
endmodule
