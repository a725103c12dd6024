// transceiver_tb.sv: the GTPE2 transmitter at DisplayPort's rates, judged on its pins.
`timescale 1ps / 1ps
`include "../../rtl/edp/encoder.sv"

// From when `watch` rises until it falls, the line must repeat PATTERN, bit 0 first, with every edge
// within 4 ps of a whole number of bits from the first.
module line_check #(parameter NAME = "", parameter real GBPS = 2.7, parameter PATTERN = 2'b10) (
  input wire p, n, watch
);
  localparam int Length = $bits(PATTERN);
  logic [Length-1:0] seen = '0;
  real               first = 0.0;
  int                bits = 0, found = 0, wrong = 0;
  always @(posedge p or negedge p)
    if (watch) begin : take
      real place;
      if (first == 0.0) first = $realtime;
      place = ($realtime - first) * GBPS / 1000.0;
      while (bits < place - 0.5) begin
        seen  = {!p, seen[Length-1:1]};
        bits  = bits + 1;
        found = found + (bits >= Length && seen === PATTERN);
      end
      if ((place - bits) * (place - bits) > 16e-6 * GBPS * GBPS) wrong = wrong + 1;
    end
  always @(negedge watch)
    if ($time > 0)
      $display("%0s %0s", bits > 500 && found >= bits / Length - 1 && wrong == 0 && n === !p ? "ok" : "WRONG", NAME);
endmodule

module transceiver_tb;
  // K28.5- D11.6 K28.5+ D11.6, and six D10.2.
  localparam [99:0] Tps2 = {{6{10'h2aa}}, 10'h18b, 10'h283, 10'h18b, 10'h17c};

  wire clk_135m, reference, pll_clk, pll_reference, locked;
  pnl_cell_oscillator #(135.0) u_135m (clk_135m);
  IBUFDS_GTE2 u_input (.O(reference), .CEB(1'b0), .I(clk_135m), .IB(!clk_135m));
  GTPE2_COMMON #(.PLL0_FBDIV(5), .PLL0_FBDIV_45(5)) u_common (
    .GTREFCLK1(reference), .PLL0REFCLKSEL(3'd2), .PLL1REFCLKSEL(3'd2), .PLL1LOCKEN(1'b1), .PLL1LOCK(locked),
    .PLL1OUTCLK(pll_clk), .PLL1OUTREFCLK(pll_reference));

  logic       ready = 0, idle = 0, invert = 0;
  logic [2:0] rate = '0;
  logic [3:0] watch = '0;
  wire  [4:0] p, n, done;
  wire        clk, training_clk, rate_done;

  `define LANE(i) .PLL1CLK(pll_clk), .PLL1REFCLK(pll_reference), .TXSYSCLKSEL(2'b11), .TXOUTCLKSEL(3'd2), \
    .GTTXRESET(!locked), .TXUSERRDY(ready), .TXRESETDONE(done[i]), .GTPTXP(p[i]), .GTPTXN(n[i])

  // Lane 0 trains, and changes its rate, polarity and idle state.
  int step = 0, rates_done = 0;
  always @(posedge training_clk) begin
    step       <= (step + 1) % 5;
    rates_done <= rates_done + rate_done;
  end
  GTPE2_CHANNEL u_training (
    `LANE(0), .TXOUTCLK(training_clk), .TXUSRCLK(training_clk), .TXUSRCLK2(training_clk), .TX8B10BEN(1'b1),
    .TXDATA(step < 2 ? 32'hcbbc : 32'h4a4a), .TXCHARISK({3'd0, step < 2}), .TXCHARDISPMODE({3'd0, step == 0}),
    .TXRATE(rate), .TXRATEDONE(rate_done), .TXPOLARITY(invert), .TXELECIDLE(idle));
  line_check #("TPS2 at 2.7 Gb/s", 2.7, Tps2) u_hbr (p[0], n[0], watch[0]);
  line_check #("inverted", 2.7, ~Tps2) u_inverted (p[0], n[0], watch[1]);
  line_check #("TPS2 at 5.4 Gb/s", 5.4, Tps2) u_hbr2 (p[0], n[0], watch[2]);

  // Lane 1 encodes random symbols. Lane 2 gets their codes from our own RTL, and must agree.
  localparam [95:0] Controls = 96'h1c_3c_5c_7c_9c_bc_dc_fc_f7_fb_fd_fe;
  logic [31:0] noise = 1;
  logic [15:0] bytes_q = '0;
  logic [1:0]  k_q = '0;
  logic        negative_q = 0;
  wire  [1:0]  k = {noise[18:16] == 0, noise[21:19] == 0};
  wire  [15:0] bytes = {k[1] ? Controls[8*(noise[15:8]%12)+:8] : noise[15:8],
                        k[0] ? Controls[8*(noise[7:0]%12)+:8] : noise[7:0]};
  wire         negative = noise[25:22] == 0 || !watch[3];
  wire  [19:0] code;
  int          compared = 0, differing = 0;
  always @(posedge clk) begin
    noise <= noise * 32'd1664525 + 32'd1013904223 ^ noise >> 15;
    {negative_q, k_q, bytes_q} <= {negative, k, bytes};
  end
  pnl_edp_encoder u_encoder (clk, !ready, negative, k, bytes, code);
  GTPE2_CHANNEL u_encoding (
    `LANE(1), .TXOUTCLK(clk), .TXUSRCLK2(clk), .TX8B10BEN(1'b1), .TXDATA({16'd0, bytes_q}), .TXCHARISK({2'd0, k_q}),
    .TXCHARDISPMODE({3'd0, negative_q}));
  GTPE2_CHANNEL u_raw (
    `LANE(2), .TXUSRCLK2(clk), .TX8B10BEN(1'b0), .TXDATA({16'd0, code[17:10], code[7:0]}),
    .TXCHARDISPVAL({2'd0, code[18], code[8]}), .TXCHARDISPMODE({2'd0, code[19], code[9]}));
  always @(posedge clk) if (watch[3]) compared = compared + 1;
  always @(posedge p[1] or negedge p[1] or posedge p[2] or negedge p[2])
    #1 if (watch[3] && p[1] !== p[2]) differing = differing + 1;

  // Lane 3 is 40 bits wide: K28.5 forced positive, inverted from negative, as it comes, and a raw code.
  logic half_clk = 0;
  always @(posedge clk) half_clk <= !half_clk;
  GTPE2_CHANNEL #(.TX_DATA_WIDTH(40)) u_wide (
    `LANE(3), .TXUSRCLK2(half_clk), .TX8B10BEN(1'b1), .TXDATA(32'h1ebcbcbc), .TXCHARISK(4'b0111),
    .TXCHARDISPMODE(4'b1001), .TXCHARDISPVAL(4'b1011), .TX8B10BBYPASS(4'b1000));
  line_check #("40 bits", 2.7, {10'h31e, 10'h17c, 10'h283, 10'h283}) u_40 (p[3], n[3], watch[0]);

  wire [1:0] status;
  GTPE2_CHANNEL #(.TXBUF_EN("FALSE")) u_starved (`LANE(4), .TXUSRCLK2(half_clk), .TXBUFSTATUS(status));

  task check(input string name, input holds);
    $display("%0s %0s", holds === 1'b1 ? "ok" : "WRONG", name);
  endtask

  initial begin
    #3_000_000 check("waits for TXUSERRDY", locked && {done, p, n} === '0);
    ready = 1;
    #500_000 check("reset done", &done);
    watch = 4'b1001;
    #500_000 {watch[0], invert} = 2'b01;
    #100_000 watch[1] = 1;
    #500_000 {watch[1], invert, idle} = 3'b001;
    #100_000 check("electrical idle", p[0] === n[0]);
    {idle, rate} = {1'b0, 3'd1};
    #2_000_000 watch[2] = 1;
    #500_000 watch[2] = 0;
    check("one TXRATEDONE", rates_done == 1);
    check("TXBUFSTATUS", status[1]);
    #20_000_000 check("8b/10b", compared > 3000 && differing == 0 && p[1] !== n[1]);
    $finish;
  end
endmodule
