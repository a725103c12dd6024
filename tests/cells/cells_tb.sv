// cells_tb.sv: the cell models against the vendors' formulas, bit orders and latencies.
`timescale 1ps / 1ps
`include "checks.svh"

module plls;
  wire        clk_27m, clk_12m, clk_25m;
  wire [13:0] c;
  wire [7:0]  lock;
  pnl_cell_oscillator #(27.0) u_27m (clk_27m);
  pnl_cell_oscillator #(12.0) u_12m (clk_12m);
  pnl_cell_oscillator #(25.0) u_25m (clk_25m);

  SB_PLL40_CORE #(.DIVF(66), .DIVQ(5)) u_simple (.REFERENCECLK(clk_12m), .PLLOUTCORE(c[0]), .LOCK(lock[0]));
  rate_check #("SB_PLL40_CORE", 25.125) u_0 (c[0], lock[0]);
  SB_PLL40_2F_PAD #(.FEEDBACK_PATH("PHASE_AND_DELAY"), .SHIFTREG_DIV_MODE(1), .DIVR(0), .DIVF(4), .DIVQ(1),
                    .PLLOUT_SELECT_PORTA("GENCLK_HALF"), .PLLOUT_SELECT_PORTB("SHIFTREG_0deg"))
    u_seven (.PACKAGEPIN(clk_12m), .PLLOUTGLOBALA(c[1]), .PLLOUTGLOBALB(c[2]), .LOCK(lock[1]));
  rate_check #("GENCLK_HALF", 210.0) u_1 (c[1], lock[1]);
  rate_check #("SHIFTREG_0deg", 60.0, 4.0 / 7.0) u_2 (c[2], lock[1]);

  EHXPLLL #(.CLKI_DIV(5), .CLKFB_DIV(14), .FEEDBK_PATH("CLKOS"), .CLKOP_DIV(6), .CLKOS_DIV(9),
            .CLKOS_ENABLE("ENABLED"))
    u_ecp5 (.CLKI(clk_25m), .CLKFB(c[4]), .CLKOP(c[3]), .CLKOS(c[4]), .LOCK(lock[2]));
  rate_check #("EHXPLLL CLKOP", 105.0) u_3 (c[3], lock[2]);
  rate_check #("EHXPLLL CLKOS", 70.0) u_4 (c[4], lock[2]);

  rPLL #(.FCLKIN("27"), .IDIV_SEL(2), .FBDIV_SEL(13), .ODIV_SEL(4), .DYN_SDIV_SEL(6))
    u_gowin (.CLKIN(clk_27m), .CLKOUT(c[5]), .CLKOUTD(c[6]), .LOCK(lock[3]));
  rate_check #("rPLL CLKOUT", 126.0) u_5 (c[5], lock[3]);
  rate_check #("rPLL CLKOUTD", 21.0) u_6 (c[6], lock[3]);
  CLKDIV #(.DIV_MODE("3.5")) u_divide (.HCLKIN(c[5]), .CLKOUT(c[7]), .CALIB(1'b1));
  rate_check #("CLKDIV 3.5", 36.0, 4.0 / 7.0) u_7 (c[7], lock[3]);
  CLKDIV #(.DIV_MODE("5")) u_fifth (.HCLKIN(c[5]), .CLKOUT(c[8]));
  rate_check #("CLKDIV 5", 25.2, 0.6) u_8 (c[8], lock[3]);

  altpll #(.inclk0_input_frequency(37037), .clk0_multiply_by(1007), .clk0_divide_by(1080),
           .clk1_multiply_by(11), .clk1_divide_by(4), .clk1_duty_cycle(25), .width_clock(2))
    u_intel (.inclk({1'b0, clk_27m}), .clk(c[10:9]), .locked(lock[4]));
  rate_check #("altpll clk0", 25.175) u_9 (c[9], lock[4]);
  rate_check #("altpll clk1", 74.25, 0.25) u_10 (c[10], lock[4]);

  // A reset, and a stop of the input, each end the lock, and it comes back.
  logic rst = 0, gate = 1;
  PLLE2_ADV #(.CLKFBOUT_MULT(32), .CLKOUT0_DIVIDE(40)) u_restart (
    .CLKIN1(clk_25m && gate), .RST(rst), .CLKOUT0(c[11]), .LOCKED(lock[5]));
  logic [4:0] locks;
  initial begin
    #6_001_000 {locks[4], rst} = {lock[5], 1'b1};
    #2000 {locks[3], rst} = {lock[5], 1'b0};
    #6_000_000 {locks[2], gate} = {lock[5], 1'b0};
    #1_000_000 {locks[1], gate} = {lock[5], 1'b1};
    #6_000_000 {locks[0], gate} = {lock[5], 1'b0};
    $display("%0s relock", locks === 5'b10101 ? "ok" : "WRONG");
  end

  SB_PLL40_PAD #(.DIVF(40), .DIVQ(5)) u_slow_vco (.PACKAGEPIN(clk_12m));
  rPLL #(.FCLKIN("50"), .DEVICE("GW1N-1"), .ODIV_SEL(48)) u_fast_vco (.CLKIN(clk_25m));
endmodule

module serializers;
  // Rising edges at 1, 3, 5 ... ns. The slow clocks rise with them.
  logic fast = 0, rst = 1;
  logic by_7 = 0, by_10 = 0, by_14 = 0;
  initial #4500 rst = 0;
  initial
    for (int half = -1; half < 6000; half++) begin
      fast = half % 2 == 0;
      {by_7, by_10, by_14} = {half % 7 < 4, half % 10 < 5, half % 14 < 7} & {3{half >= 0}};
      #1000;
    end

  wire [13:0] w0, w1, w2, w3, w4, w5, w6, w9;
  wire [9:0]  q;
  wire [4:0]  slow;
  wire [3:0]  link;
  CLKDIV #(.DIV_MODE("3.5")) u_div0 (.HCLKIN(fast), .RESETN(!rst), .CALIB(1'b1), .CLKOUT(slow[0]));
  CLKDIV #(.DIV_MODE("3.5")) u_div1 (.HCLKIN(fast), .RESETN(!rst), .CALIB(1'b0), .CLKOUT(slow[1]));
  CLKDIV #(.DIV_MODE("5")) u_div2 (.HCLKIN(fast), .RESETN(!rst), .CALIB(1'b1), .CLKOUT(slow[2]));
  CLKDIVF #(.DIV("3.5")) u_div3 (.CLKI(fast), .RST(rst), .CDIVX(slow[3]));
  CLKDIVF u_div4 (.CLKI(fast), .RST(rst), .CDIVX(slow[4]));

  OVIDEO u_0 (q[0], w0[0], w0[1], w0[2], w0[3], w0[4], w0[5], w0[6], slow[0], fast, rst);
  word_check #("OVIDEO, CALIB 1", 7, 8) u_c0 (slow[0], q[0], w0);
  OVIDEO u_1 (q[1], w1[0], w1[1], w1[2], w1[3], w1[4], w1[5], w1[6], slow[1], fast, rst);
  word_check #("OVIDEO, CALIB 0", 7, 6) u_c1 (slow[1], q[1], w1);
  OSER10 u_2 (q[2], w2[0], w2[1], w2[2], w2[3], w2[4], w2[5], w2[6], w2[7], w2[8], w2[9], slow[2], fast, rst);
  word_check #("OSER10", 10, 18) u_c2 (slow[2], q[2], w2);
  ODDR71B u_3 (slow[3], fast, w3[0], w3[1], w3[2], w3[3], w3[4], w3[5], w3[6], rst, q[3]);
  word_check #("ODDR71B", 7, 8) u_c3 (slow[3], q[3], w3);
  ODDRX2F u_4 (slow[4], fast, w4[0], w4[1], w4[2], w4[3], rst, q[4]);
  word_check #("ODDRX2F", 4, 10) u_c4 (slow[4], q[4], w4);
  ODDRX1F u_5 (.SCLK(fast), .D0(w5[0]), .D1(w5[1]), .Q(q[5]));
  word_check #("ODDRX1F", 2, 4) u_c5 (fast, q[5], w5);
  altddio_out u_6 (.outclock(fast), .datain_h(w6[0]), .datain_l(w6[1]), .dataout(q[6]));
  word_check #("altddio_out", 2, 0) u_c6 (fast, q[6], w6);

  for (genvar n = 0; n < 2; n++) begin : g_cascade
    wire [13:0] w;
    wire        clkdiv = n == 0 ? by_10 : by_14;
    OSERDESE2 #(.DATA_WIDTH(10 + 4 * n), .TRISTATE_WIDTH(1)) u_master (
      .OQ(q[7+n]), .CLK(fast), .CLKDIV(clkdiv), .RST(rst), .SHIFTIN1(link[2*n]), .SHIFTIN2(link[2*n+1]),
      .D1(w[0]), .D2(w[1]), .D3(w[2]), .D4(w[3]), .D5(w[4]), .D6(w[5]), .D7(w[6]), .D8(w[7]));
    OSERDESE2 #(.DATA_WIDTH(10 + 4 * n), .TRISTATE_WIDTH(1), .SERDES_MODE("SLAVE")) u_slave (
      .CLK(fast), .CLKDIV(clkdiv), .RST(rst), .SHIFTOUT1(link[2*n]), .SHIFTOUT2(link[2*n+1]),
      .D3(w[8]), .D4(w[9]), .D5(w[10]), .D6(w[11]), .D7(w[12]), .D8(w[13]));
    word_check #(n == 0 ? "OSERDESE2 10" : "OSERDESE2 14", 10 + 4 * n, 10) u_check (clkdiv, q[7+n], w);
  end
  OSERDESE2 #(.DATA_WIDTH(7)) u_no_ddr_7 ();

  wire core;
  altlvds_tx #(.deserialization_factor(7), .inclock_period(7000), .output_data_rate(1000)) u_9 (
    .tx_in({w9[0], w9[1], w9[2], w9[3], w9[4], w9[5], w9[6]}), .tx_inclock(by_7), .tx_out(q[9]), .tx_coreclock(core));
  word_check #("altlvds_tx", 7, 7) u_c9 (core, q[9], w9);
endmodule

module cells_tb;
  plls u_plls ();
  serializers u_serializers ();
  initial #20_000_000 $finish;
endmodule
