// clocks_tb.sv: Spartan and MachXO2 cells, and the settings of other PLLs and oscillators. Rates come
// from the vendors' formulas, and the serializers' latencies from the vendors' own models.
`timescale 1ps / 1ps
`include "checks.svh"

module spartan_clocks (input wire clk_50m);
  wire [15:0] c;
  wire [5:0]  lock;
  DCM_SP #(.CLKIN_PERIOD("20 ns"), .CLKFX_MULTIPLY(13), .CLKFX_DIVIDE(10), .CLKDV_DIVIDE(2.5)) u_dcm (
    .CLKIN(clk_50m), .CLKFB(c[0]), .CLK0(c[0]), .CLK270(c[1]), .CLK2X(c[2]), .CLKDV(c[3]), .CLKFX(c[4]),
    .CLKFX180(c[5]), .LOCKED(lock[0]));
  phase_check #("DCM_SP CLK270", 15000.0) u_1 (c[0], c[1], lock[0]);
  rate_check #("DCM_SP CLK2X", 100.0) u_2 (c[2], lock[0]);
  rate_check #("DCM_SP CLKDV", 20.0) u_3 (c[3], lock[0]);
  rate_check #("DCM_SP CLKFX", 65.0) u_4 (c[4], lock[0]);
  phase_check #("DCM_SP CLKFX180", 7692.3) u_5 (c[4], c[5], lock[0]);

  DCM #(.CLKIN_DIVIDE_BY_2("TRUE"), .CLKOUT_PHASE_SHIFT("FIXED"), .PHASE_SHIFT(32)) u_half (
    .CLKIN(clk_50m), .CLK0(c[6]), .LOCKED(lock[1]));
  rate_check #("DCM by 2", 25.0) u_6 (c[6], lock[1]);
  phase_check #("DCM PHASE_SHIFT", 5000.0) u_7 (clk_50m, c[6], lock[1]);

  // Loads D = 37 and M = 55, then applies them.
  logic [31:0] enable = 32'b1_00_1111111111_00_1111111111_0;
  logic [31:0] data = {1'b0, 2'b00, 8'd54, 2'b11, 2'b00, 8'd36, 2'b01, 1'b0};
  wire         done;
  always @(posedge clk_50m) {enable, data} <= {enable >> 1, data >> 1};
  DCM_CLKGEN #(.CLKIN_PERIOD(20.0), .CLKFXDV_DIVIDE(4)) u_programmed (
    .CLKIN(clk_50m), .PROGCLK(clk_50m), .PROGEN(enable[0]), .PROGDATA(data[0]), .PROGDONE(done),
    .CLKFX(c[7]), .CLKFXDV(c[8]), .LOCKED(lock[2]));
  rate_check #("DCM_CLKGEN CLKFX", 50.0 * 55 / 37) u_8 (c[7], lock[2] && done);
  rate_check #("DCM_CLKGEN CLKFXDV", 12.5 * 55 / 37) u_9 (c[8], lock[2]);

  PLL_BASE #(.CLKIN_PERIOD(20.0), .CLKFBOUT_MULT(21), .DIVCLK_DIVIDE(2), .CLKOUT0_DIVIDE(7),
             .CLKOUT1_DIVIDE(7), .CLKOUT1_PHASE(90.0), .CLKOUT1_DUTY_CYCLE(0.25))
    u_pll (.CLKIN(clk_50m), .CLKOUT0(c[9]), .CLKOUT1(c[10]), .LOCKED(lock[3]));
  rate_check #("PLL_BASE", 75.0, 0.25) u_10 (c[10], lock[3]);
  phase_check #("PLL_BASE phase", 3333.3) u_11 (c[9], c[10], lock[3]);
  PLL_ADV #(.CLK_FEEDBACK("CLKOUT0"), .CLKFBOUT_MULT(7), .CLKOUT0_DIVIDE(2), .CLKOUT1_DIVIDE(20))
    u_fed (.CLKIN2(clk_50m), .CLKINSEL(1'b0), .CLKOUTDCM1(c[11]), .LOCKED(lock[4]));
  rate_check #("PLL_ADV fed from CLKOUT0", 35.0) u_12 (c[11], lock[4]);

  DCM_SP #(.CLKIN_PERIOD("31.25"), .CLKFX_MULTIPLY(8)) u_fast_fx (.CLKIN(clk_50m));
  DCM_SP #(.CLKOUT_PHASE_SHIFT("VARIABLE")) u_stepped (.CLKIN(1'b0), .PSCLK(clk_50m), .PSEN(enable == 1));
  PLL_ADV #(.SIM_DEVICE("SPARTAN6"), .CLKFBOUT_MULT(24), .CLKOUT0_DIVIDE(99), .CLKOUT1_DIVIDE(99))
    u_fast_vco (.CLKIN1(clk_50m));
endmodule

module other_clocks (input wire clk_50m);
  wire [15:0] c;
  wire [3:0]  lock;
  EHXPLLJ #(.CLKI_DIV(5), .CLKFB_DIV(6), .FRACN_ENABLE("ENABLED"), .FRACN_DIV(32768), .FEEDBK_PATH("INT_DIVB"),
            .CLKOS_DIV(7), .CLKOS_CPHASE(6), .CLKOP_DIV(7), .CLKOP_CPHASE(7), .CLKOP_FPHASE(4),
            .CLKOS2_DIV(13), .CLKOS3_DIV(5), .PREDIVIDER_MUXD1(3), .OUTDIVIDER_MUXC2("REFCLK"))
    u_xo2 (.CLKI(clk_50m), .CLKOP(c[0]), .CLKOS(c[1]), .CLKOS2(c[2]), .CLKOS3(c[3]), .LOCK(lock[0]));
  rate_check #("EHXPLLJ CLKOS", 65.0) u_0 (c[1], lock[0]);
  phase_check #("EHXPLLJ phase", 1.5e6 / 455.0) u_1 (c[1], c[0], lock[0]);
  rate_check #("EHXPLLJ bypass", 50.0) u_2 (c[2], lock[0]);
  rate_check #("EHXPLLJ cascade", 7.0) u_3 (c[3], lock[0]);
  EHXPLLJ #(.CLKOP_DIV(3)) u_slow_vco (.CLKI(clk_50m));

  OSCH #(.NOM_FREQ("53.2")) u_osch (.STDBY(1'b0), .OSC(c[4]));
  rate_check #("MachXO2 OSCH", 53.2) u_4 (c[4], 1'b1);
  OSCH #(.NOM_FREQ("50.00")) u_no_rate ();

  EHXPLLL #(.CLKOP_DIV(12), .CLKOS2_DIV(20)) u_ecp5 (.CLKI(clk_50m), .CLKOS2(c[5]), .LOCK(lock[1]));
  rate_check #("EHXPLLL enabled by default", 30.0) u_5 (c[5], lock[1]);

  OSC #(.FREQ_DIV(10)) u_gw1n_4 (c[6]);
  rate_check #("OSC of a GW1N-4", 21.0) u_6 (c[6], 1'b1);
  OSC #(.FREQ_DIV(10), .DEVICE("GW1NR-9C")) u_gw1n_9 (c[7]);
  rate_check #("OSC of a GW1N-9", 25.0) u_7 (c[7], 1'b1);
  OSCZ #(.FREQ_DIV(20), .S_RATE("FAST")) u_oscz (c[8], 1'b1);
  rate_check #("OSCZ", 13.0) u_8 (c[8], 1'b1);
  OSCF #(.FREQ_DIV(24)) u_oscf (c[9], c[10], 1'b1);
  rate_check #("OSCF", 10.0) u_9 (c[9], 1'b1);
  OSCO #(.FREQ_DIV(127)) u_odd (.OSCEN(1'b1));

  // 350 MHz suits only a slow grade, and 1120 MHz only the larger parts.
  PLL #(.FCLKIN("50"), .DEVICE("GW1N-1"), .IDIV_SEL(15), .FBDIV_SEL(6), .ODIV_SEL(16))
    u_gowin (.CLKIN(clk_50m), .CLKOUT(c[11]), .LOCK(lock[2]));
  rate_check #("Gowin PLL", 21.875) u_11 (c[11], lock[2]);
  rPLL #(.FCLKIN("50"), .DEVICE("GW1NZ-1"), .IDIV_SEL(4), .ODIV_SEL(112)) u_gw1nz (.CLKIN(clk_50m));
  rPLL #(.FCLKIN("50"), .DEVICE("GW1NR-4B"), .IDIV_SEL(4), .ODIV_SEL(112)) u_gw1nr (.CLKIN(clk_50m));
  rPLL #(.FCLKIN("50"), .DEVICE("GW1NSR-4C"), .IDIV_SEL(4), .ODIV_SEL(112)) u_gw1nsr (.CLKIN(clk_50m));

  // A VCO of 625 MHz.
  altpll #(.inclk0_input_frequency(20000), .m(25), .n(2), .width_clock(2), .clk0_counter("c2"),
           .c2_mode("odd"), .c2_high(13), .c2_low(12), .c1_mode("EVEN"), .c1_high(5), .c1_low(20),
           .c1_initial(3), .c1_ph(4))
    u_counters (.inclk({1'b0, clk_50m}), .clk(c[13:12]), .locked(lock[3]));
  rate_check #("altpll odd counter", 25.0) u_12 (c[12], lock[3]);
  rate_check #("altpll even counter", 25.0, 0.2) u_13 (c[13], lock[3]);
  phase_check #("altpll counter's phase", 4000.0) u_14 (c[12], c[13], lock[3]);
  wire [9:0] ten;
  altpll #(.inclk0_input_frequency(20000), .width_clock(10), .clk9_multiply_by(2), .clk9_divide_by(5))
    u_ten (.inclk({1'b0, clk_50m}), .clk(ten));
  rate_check #("altpll clk9", 20.0) u_15 (ten[9], lock[3]);
  altpll #(.inclk0_input_frequency(20000), .width_clock(1), .m(1), .clk0_counter("g0"))
    u_old_counter (.inclk({1'b0, clk_50m}));

  logic write = 1;
  always @(posedge clk_50m) write <= 0;
  MMCME2_ADV #(.VCOCLK_FREQ_MAX(1200.0)) u_reconfigured (.CLKIN1(1'b0), .DCLK(clk_50m), .DEN(write), .DWE(write));
endmodule

// Wired as in XAPP1064 and XAPP495: the first four bits on the slave.
module serdes_pair #(parameter NAME = "", RATE = "SDR", parameter int WIDTH = 7, LATENCY = 0) (
  input wire clk0, clk1, strobe, word_clk
);
  wire [13:0] w;
  wire [4:1]  link;
  wire        q;
  OSERDES2 #(.DATA_WIDTH(WIDTH), .DATA_RATE_OQ(RATE), .DATA_RATE_OT(RATE), .SERDES_MODE("MASTER"),
             .OUTPUT_MODE("DIFFERENTIAL")) u_master (
    .OQ(q), .CLK0(clk0), .CLK1(clk1), .IOCE(strobe), .CLKDIV(word_clk), .D1(w[4]), .D2(w[5]), .D3(w[6]), .D4(w[7]),
    .SHIFTOUT1(link[1]), .SHIFTOUT2(link[2]), .SHIFTIN3(link[3]), .SHIFTIN4(link[4]));
  OSERDES2 #(.DATA_WIDTH(WIDTH), .DATA_RATE_OQ(RATE), .DATA_RATE_OT(RATE), .SERDES_MODE("SLAVE")) u_slave (
    .CLK0(clk0), .CLK1(clk1), .IOCE(strobe), .CLKDIV(word_clk), .D1(w[0]), .D2(w[1]), .D3(w[2]), .D4(w[3]),
    .SHIFTIN1(link[1]), .SHIFTIN2(link[2]), .SHIFTOUT3(link[3]), .SHIFTOUT4(link[4]));
  word_check #(NAME, WIDTH, LATENCY) u_check (word_clk, q, w);
endmodule

module outputs;
  // A bit lasts 1 ns. The slow clocks rise with the fast ones.
  logic sdr = 0, ddr = 0, by_5 = 0, by_7 = 0, rst = 1;
  initial #4500 rst = 0;
  initial begin
    #1000;
    for (int step = 0; step < 3000; step++) begin
      {sdr, ddr, by_5, by_7} = {step % 2 < 1, step % 4 < 2, step % 10 < 5, step % 14 < 7};
      #500;
    end
  end

  wire [4:0] io, strobe, slow;
  BUFPLL #(.DIVIDE(7)) u_by_7 (.PLLIN(sdr), .GCLK(by_7), .LOCKED(1'b1), .IOCLK(io[0]), .SERDESSTROBE(strobe[0]));
  serdes_pair #("OSERDES2 7:1 on BUFPLL", "SDR", 7, 5) u_0 (io[0], 1'b0, strobe[0], by_7);
  BUFPLL #(.DIVIDE(5)) u_by_5 (.PLLIN(sdr), .GCLK(by_5), .LOCKED(1'b1), .IOCLK(io[1]), .SERDESSTROBE(strobe[1]));
  serdes_pair #("OSERDES2 5:1 on BUFPLL", "SDR", 5, 4) u_1 (io[1], 1'b0, strobe[1], by_5);
  BUFIO2 #(.DIVIDE(7), .DIVIDE_BYPASS("FALSE"), .USE_DOUBLER("TRUE")) u_doubled (slow[0], io[2], strobe[2], ddr);
  BUFIO2 #(.I_INVERT("TRUE")) u_inverted (.IOCLK(io[3]), .I(ddr));
  serdes_pair #("OSERDES2 DDR 7:1 on BUFIO2", "DDR", 7, 2) u_2 (io[2], io[3], strobe[2], slow[0]);
  BUFIO2_2CLK #(.DIVIDE(8)) u_pair (slow[1], io[4], strobe[3], ddr, !ddr);
  serdes_pair #("OSERDES2 DDR 8:1 on BUFIO2_2CLK", "DDR", 8, 2) u_3 (io[4], io[3], strobe[3], slow[1]);
  OSERDES2 #(.DATA_WIDTH(7)) u_alone ();

  wire [13:0] w0, w1, w2, w3, w4;
  wire [4:0]  q;
  ODDR2 #(.DDR_ALIGNMENT("C0")) u_4 (.Q(q[0]), .C0(ddr), .C1(!ddr), .D0(w0[0]), .D1(w0[1]));
  word_check #("ODDR2", 2, 0) u_c4 (ddr, q[0], w0);
  ODDRXE u_5 (w1[0], w1[1], rst, ddr, q[1]);
  word_check #("ODDRXE", 2, 0) u_c5 (ddr, q[1], w1);
  CLKDIVC u_div2 (.CLKI(ddr), .RST(rst), .CDIVX(slow[2]));
  ODDRX2E u_6 (w2[0], w2[1], w2[2], w2[3], rst, ddr, slow[2], q[2]);
  word_check #("ODDRX2E", 4, 6) u_c6 (slow[2], q[2], w2);
  CLKDIVC #(.DIV("4.0")) u_div4 (.CLKI(ddr), .RST(rst), .CDIVX(slow[3]));
  ODDRX4B u_7 (w3[0], w3[1], w3[2], w3[3], w3[4], w3[5], w3[6], w3[7], rst, ddr, slow[3], q[3]);
  word_check #("ODDRX4B", 8, 12) u_c7 (slow[3], q[3], w3);
  wire edge_clk;
  ECLKSYNCA u_gate (ddr, rst, edge_clk);
  CLKDIVC #(.DIV("3.5")) u_div35 (.CLKI(edge_clk), .RST(rst), .CDIVX(slow[4]));
  ODDRX71A u_8 (w4[0], w4[1], w4[2], w4[3], w4[4], w4[5], w4[6], rst, edge_clk, slow[4], q[4]);
  word_check #("ODDRX71A", 7, 6) u_c8 (slow[4], q[4], w4);
endmodule

// The truth tables of the libraries guide.
module registers;
  logic      c = 0, d = 0, ce = 0, r = 0, s = 0;
  wire [7:0] rising, falling;
  wire [4:0] ddr;
  wire       p, m, heard;
  int        wrong = 0;
  FD     u_0 (rising[7], c, d);
  FDE    u_1 (rising[6], c, ce, d);
  FDC    u_2 (rising[5], c, r, d);
  FDP    u_3 (rising[4], c, d, s);
  FDCP   u_4 (rising[3], c, r, d, s);
  FDR    u_5 (rising[2], c, d, r);
  FDS    u_6 (rising[1], c, d, s);
  FDRS   u_7 (rising[0], c, d, r, s);
  logic n = 1;
  FD_1   u_8 (falling[7], n, d);
  FDE_1  u_9 (falling[6], n, ce, d);
  FDC_1  u_a (falling[5], n, r, d);
  FDP_1  u_b (falling[4], n, d, s);
  FDCP_1 u_c (falling[3], n, r, d, s);
  FDR_1  u_d (falling[2], n, d, r);
  FDS_1  u_e (falling[1], n, d, s);
  FDRS_1 u_f (falling[0], n, d, r, s);
  ODDR2    u_g (ddr[4], c, n, ce, d, !d, r, s);
  FDDRRSE  u_h (ddr[3], c, n, ce, d, !d, r, s);
  OFDDRRSE u_i (ddr[2], c, n, ce, d, !d, r, s);
  FDDRCPE  u_j (ddr[1], c, n, ce, r, d, !d, s);
  OFDDRCPE u_k (ddr[0], c, n, ce, r, d, !d, s);
  IOBUFDS u_pair (.O(heard), .IO(p), .IOB(m), .I(d), .T(r));
  OBUFTDS u_other (.O(p), .OB(m), .I(!d), .T(!r));

  task step(input [3:0] inputs, input clk, input [7:0] flip_flops, input [4:0] outputs);
    {d, ce, r, s} = inputs;
    #10 {c, n} = {clk, !clk};
    #10 if ({rising, falling, ddr, heard, p, m} !== {{2{flip_flops}}, outputs, d ^ r, d ^ r, d ~^ r}) wrong = wrong + 1;
  endtask
  initial begin
    step(4'b0000, 0, 8'b00010010, 5'b00000);
    step(4'b1000, 1, 8'b10111111, 5'b00000);
    step(4'b0100, 0, 8'b10111111, 5'b11111);
    step(4'b1110, 0, 8'b10010111, 5'b11100);
    step(4'b1110, 1, 8'b11010010, 5'b00000);
    step(4'b0100, 0, 8'b11010010, 5'b11111);
    step(4'b0100, 1, 8'b00000000, 5'b00000);
    step(4'b0101, 1, 8'b00011000, 5'b00011);
    step(4'b1101, 0, 8'b00011000, 5'b11111);
    step(4'b0111, 1, 8'b00010010, 5'b00000);
    $display("%0s flip-flops and pairs", wrong == 0 ? "ok" : "WRONG");
  end
endmodule

module buffers (input wire clk_50m);
  wire       clk_21m;
  wire [3:0] c;
  logic      select = 0, changed = 0;
  real       last = 0.0, shortest = 1e9;
  pnl_cell_oscillator #(21.0) u_21m (clk_21m);
  initial begin
    repeat (21) #203_000 select = !select;
    #203_000 changed = 1;
    $display("%0s no short pulse", shortest >= 10000.0 ? "ok" : "WRONG");
  end
  BUFGMUX u_low (c[0], clk_50m, clk_21m, select);
  rate_check #("BUFGMUX", 21.0) u_0 (c[0], changed);
  always @(posedge c[0] or negedge c[0]) begin
    if (last > 0.0 && $realtime - last < shortest) shortest = $realtime - last;
    last = $realtime;
  end
  BUFGMUX_1 u_high (c[1], clk_21m, clk_50m, !select);
  rate_check #("BUFGMUX_1", 21.0) u_1 (c[1], changed);
  BUFGMUX_CTRL u_only_second (c[2], 1'b0, clk_50m, 1'b1);
  rate_check #("BUFGMUX_CTRL", 50.0) u_2 (c[2], changed);
  BUFGCE #(.IS_CE_INVERTED(1'b1), .IS_I_INVERTED(1'b1)) u_inverted (c[3], 1'b0, clk_50m);
  phase_check #("BUFGCE inverted", 10000.0) u_3 (clk_50m, c[3], changed);
endmodule

module clocks_tb;
  wire clk_50m;
  pnl_cell_oscillator #(50.0) u_50m (clk_50m);
  spartan_clocks u_spartan (clk_50m);
  other_clocks u_other (clk_50m);
  outputs u_outputs ();
  registers u_registers ();
  buffers u_buffers (clk_50m);
  initial #19_100_000 $finish;
endmodule
