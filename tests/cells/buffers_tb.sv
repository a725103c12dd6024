// buffers_tb.sv: clock gates and multiplexers, I/O buffers, delays, and the PLLs and oscillators that are
// layers over others. Rates and delays come from the vendors' formulas.
`timescale 1ps / 1ps
`include "checks.svh"

// Whenever `clk` rises after the first time, `got` must equal `expected`.
module level_check #(parameter NAME = "", parameter int WIDTH = 1) (
  input wire             clk,
  input wire [WIDTH-1:0] got, expected
);
  int seen = 0, wrong = 0;
  always @(posedge clk) begin
    if (seen > 0 && got !== expected) wrong = wrong + 1;
    seen = seen + 1;
  end
  initial #19_000_000 $display("%0s %0s", seen > 8 && wrong == 0 ? "ok" : "WRONG", NAME);
endmodule

// A clock of 50 MHz at most must have no short pulse, rest at IDLE while `stopped`, and end at MHZ.
module gate_check #(parameter NAME = "", IDLE = 1'b0, parameter real MHZ = 50.0) (
  input wire clk, sample, stopped, running
);
  real last = 0.0, shortest = 1e9;
  always @(posedge clk or negedge clk) begin
    if (last > 0.0 && $realtime - last < shortest) shortest = $realtime - last;
    last = $realtime;
  end
  initial #19_000_000 $display("%0s %0s pulses", shortest >= 10000.0 ? "ok" : "WRONG", NAME);
  level_check #({NAME, " at rest"}) u_rest (sample && stopped, clk, IDLE);
  rate_check #(NAME, MHZ) u_rate (clk, running);
endmodule

module gates (input wire clk_50m, clk_21m, sample);
  logic       on = 0, early = 1, stopped = 0, running = 0;
  wire [31:0] c;
  initial begin
    repeat (20) #203_001 on = !on;
    early = 0;
    #200_000 stopped = 1;
    #500_000 stopped = 0;
    on = 1;
    #200_000 running = 1;
  end

  BUFGCE_1 u_0 (c[0], on, clk_50m);
  gate_check #("BUFGCE_1", 1'b1, 50.0) u_check_0 (c[0], sample, stopped, running);
  BUFMRCE #(.INIT_OUT(1), .IS_CE_INVERTED(1'b1)) u_1 (c[1], !on, clk_50m);
  gate_check #("BUFMRCE", 1'b1, 50.0) u_check_1 (c[1], sample, stopped, running);
  DQCE u_2 (c[2], clk_50m, on);
  gate_check #("DQCE", 1'b0, 50.0) u_check_2 (c[2], sample, stopped, running);
  DCE u_3 (c[3], clk_50m, on);
  gate_check #("DCE", 1'b0, 50.0) u_check_3 (c[3], sample, stopped, running);
  DHCEN u_4 (c[4], clk_50m, !on);
  gate_check #("DHCEN", 1'b0, 50.0) u_check_4 (c[4], sample, stopped, running);
  DHCE u_5 (c[5], clk_50m, !on);
  gate_check #("DHCE", 1'b0, 50.0) u_check_5 (c[5], sample, stopped, running);
  DCS #("HIGH_HIGH") u_6 (clk_50m, clk_21m, on, c[6]);
  gate_check #("DCS HIGH_HIGH", 1'b1, 21.0) u_check_6 (c[6], sample, stopped, running);
  DCS #("LOW_LOW") u_7 (clk_50m, clk_21m, !on, c[7]);
  gate_check #("DCS LOW_LOW", 1'b0, 50.0) u_check_7 (c[7], sample, stopped, running);
  DCSC u_8 (clk_21m, clk_50m, on, !on && early, 1'b0, c[8]);
  gate_check #("DCSC POS", 1'b1, 21.0) u_check_8 (c[8], sample, stopped, running);
  DCSC #("CLK0_LOW") u_9 (clk_21m, clk_50m, !on, on, 1'b0, c[9]);
  gate_check #("DCSC CLK0_LOW", 1'b0, 50.0) u_check_9 (c[9], sample, stopped, running);
  pnl_cell_gowin_clock_select u_10 ({clk_21m, 2'b00, clk_50m}, {on, 2'b00, !on && early}, 1'b0, c[10]);
  gate_check #("Gowin RISING", 1'b1, 21.0) u_check_10 (c[10], sample, stopped, running);
  pnl_cell_gowin_clock_select #("CLK2_GND") u_11 ({1'b0, clk_50m, 1'b0, clk_21m}, on ? 4'd4 : 4'd1, 1'b0, c[11]);
  gate_check #("Gowin CLK2_GND", 1'b0, 50.0) u_check_11 (c[11], sample, stopped, running);
  cycloneii_clkctrl u_12 ({1'b0, clk_21m, 1'b0, clk_50m}, 2'd2, on, 1'b1, 1'b1, c[12]);
  gate_check #("cycloneii_clkctrl", 1'b0, 21.0) u_check_12 (c[12], sample, stopped, running);
  cycloneiii_clkctrl u_13 ({1'b0, clk_21m, 1'b0, clk_50m}, 2'd2, on, 1'b1, 1'b1, c[13]);
  gate_check #("cycloneiii_clkctrl", 1'b0, 21.0) u_check_13 (c[13], sample, stopped, running);
  cycloneiv_clkctrl u_14 ({1'b0, clk_21m, 1'b0, clk_50m}, 2'd2, on, 1'b1, 1'b1, c[14]);
  gate_check #("cycloneiv_clkctrl", 1'b0, 21.0) u_check_14 (c[14], sample, stopped, running);
  cycloneive_clkctrl u_15 ({1'b0, clk_21m, 1'b0, clk_50m}, 2'd2, on, 1'b1, 1'b1, c[15]);
  gate_check #("cycloneive_clkctrl", 1'b0, 21.0) u_check_15 (c[15], sample, stopped, running);
  cyclone10lp_clkctrl u_16 ({1'b0, clk_21m, 1'b0, clk_50m}, 2'd2, on, 1'b1, 1'b1, c[16]);
  gate_check #("cyclone10lp_clkctrl", 1'b0, 21.0) u_check_16 (c[16], sample, stopped, running);
  fiftyfivenm_clkctrl u_17 ({1'b0, clk_21m, 1'b0, clk_50m}, 2'd2, on, 1'b1, 1'b1, c[17]);
  gate_check #("fiftyfivenm_clkctrl", 1'b0, 21.0) u_check_17 (c[17], sample, stopped, running);
  cyclonev_clkena #(.ena_register_mode("falling edge")) u_18 (clk_50m, on, , c[18]);
  gate_check #("cyclonev_clkena", 1'b0, 50.0) u_check_18 (c[18], sample, stopped, running);
endmodule

// Each vector holds both a pin and what is read from it.
/* verilator lint_off UNOPTFLAT */
module pins (input wire sample);
  logic a = 0, b = 0, off = 0, pull = 0;
  always @(negedge sample) {pull, off, b, a} <= {pull, off, b, a} + 4'd1;
  // Another chip drives each pin that the cell lets go of.
  wire [1:0] pair = off ? {2{pull}} : {!a, a};

  wire       o0;
  BUFGP u_0 (o0, a);
  level_check #("BUFGP", 1) u_check_0 (sample, o0, a);
  wire       o1;
  BUFMR u_1 (o1, a);
  level_check #("BUFMR", 1) u_check_1 (sample, o1, a);
  wire       o2;
  BUFS u_2 (o2, a);
  level_check #("BUFS", 1) u_check_2 (sample, o2, a);
  wire       o3;
  TLVDS_IBUF u_3 (o3, a, !a);
  level_check #("TLVDS_IBUF", 1) u_check_3 (sample, o3, a);
  wire       o4;
  ELVDS_IBUF u_4 (o4, a, !a);
  level_check #("ELVDS_IBUF", 1) u_check_4 (sample, o4, a);
  wire [1:0] o5;
  IBUFDS_DIFF_OUT u_5 (o5[0], o5[1], a, !a);
  level_check #("IBUFDS_DIFF_OUT", 2) u_check_5 (sample, o5, {!a, a});
  wire [1:0] o6;
  IBUFGDS_DIFF_OUT u_6 (o6[0], o6[1], a, !a);
  level_check #("IBUFGDS_DIFF_OUT", 2) u_check_6 (sample, o6, {!a, a});
  wire [1:0] o7;
  OBUFDS_LVDS_25 u_7 (o7[0], o7[1], a);
  level_check #("OBUFDS_LVDS_25", 2) u_check_7 (sample, o7, {!a, a});
  wire [1:0] o8;
  OBUFDS_LVDS_33 u_8 (o8[0], o8[1], a);
  level_check #("OBUFDS_LVDS_33", 2) u_check_8 (sample, o8, {!a, a});
  wire       o9;
  DCMA u_9 (a, b, off, o9);
  level_check #("DCMA", 1) u_check_9 (sample, o9, off ? b : a);
  wire       o10;
  PLLREFCS u_10 (a, b, off, o10);
  level_check #("PLLREFCS", 1) u_check_10 (sample, o10, off ? b : a);
  wire       o11;
  DCSC u_11 (b, a, off, pull, 1'b1, o11);
  level_check #("DCSC", 1) u_check_11 (sample, o11, off != pull && (off ? b : a));
  wire       o12;
  pnl_cell_gowin_clock_select #("CLK1") u_12 ({2'b00, b, a}, 4'd1, off, o12);
  level_check #("pnl_cell_gowin_clock_select", 1) u_check_12 (sample, o12, off ? a : b);
  wire       o13;
  cyclonev_clkselect u_13 ({a, b, 2'b01}, {off, pull}, o13);
  level_check #("cyclonev_clkselect", 1) u_check_13 (sample, o13, off ? (pull ? a : b) : !pull);
  wire       o14;
  cyclonev_clkena u_14 (a, 1'b0, , o14);
  level_check #("cyclonev_clkena", 1) u_check_14 (sample, o14, a);
  wire       o15;
  cycloneive_clkctrl #(.ena_register_mode("none")) u_15 (.inclk({3'd0, a}), .ena(b), .outclk(o15));
  level_check #("cycloneive_clkctrl", 1) u_check_15 (sample, o15, a && b);
  wire [1:0] o16;
  assign o16[0:0] = off ? {1{pull}} : 1'bz;
  IOBUF u_16 (o16[1], o16[0], a, off);
  level_check #("IOBUF", 2) u_check_16 (sample, o16, {2{pair[0]}});
  wire [1:0] o17;
  assign o17[0:0] = off ? {1{pull}} : 1'bz;
  BB_B u_17 (!off, a, o17[1], o17[0]);
  level_check #("BB_B", 2) u_check_17 (sample, o17, {2{pair[0]}});
  wire       o18;
  assign o18 = off ? {1{pull}} : 1'bz;
  OBZ_B u_18 (!off, a, o18);
  level_check #("OBZ_B", 1) u_check_18 (sample, o18, pair[0]);
  wire [1:0] o19;
  assign o19[1:0] = off ? {2{pull}} : 2'bz;
  TLVDS_TBUF u_19 (o19[0], o19[1], a, off);
  level_check #("TLVDS_TBUF", 2) u_check_19 (sample, o19, pair);
  wire [2:0] o20;
  assign o20[1:0] = off ? {2{pull}} : 2'bz;
  TLVDS_IOBUF u_20 (o20[2], o20[0], o20[1], a, off);
  level_check #("TLVDS_IOBUF", 3) u_check_20 (sample, o20, {pair[0], pair});
  wire [1:0] o21;
  assign o21[1:0] = off ? {2{pull}} : 2'bz;
  ELVDS_TBUF u_21 (o21[0], o21[1], a, off);
  level_check #("ELVDS_TBUF", 2) u_check_21 (sample, o21, pair);
  wire [2:0] o22;
  assign o22[1:0] = off ? {2{pull}} : 2'bz;
  ELVDS_IOBUF u_22 (o22[2], o22[0], o22[1], a, off);
  level_check #("ELVDS_IOBUF", 3) u_check_22 (sample, o22, {pair[0], pair});
  wire       o23;
  alt_inbuf u_23 (a, o23);
  level_check #("alt_inbuf", 1) u_check_23 (sample, o23, a);
  wire       o24;
  alt_outbuf u_24 (a, o24);
  level_check #("alt_outbuf", 1) u_check_24 (sample, o24, a);
  wire       o25;
  alt_inbuf_diff u_25 (a, !a, o25);
  level_check #("alt_inbuf_diff", 1) u_check_25 (sample, o25, a);
  wire [1:0] o26;
  alt_outbuf_diff u_26 (a, o26[0], o26[1]);
  level_check #("alt_outbuf_diff", 2) u_check_26 (sample, o26, {!a, a});
  wire       o27;
  assign o27 = off ? {1{pull}} : 1'bz;
  alt_outbuf_tri u_27 (a, !off, o27);
  level_check #("alt_outbuf_tri", 1) u_check_27 (sample, o27, pair[0]);
  wire       o28;
  cycloneiii_io_ibuf u_28 (.i(a), .ibar(!a), .o(o28));
  level_check #("cycloneiii_io_ibuf", 1) u_check_28 (sample, o28, a);
  wire [1:0] o29;
  assign o29[1:0] = off ? {2{pull}} : 2'bz;
  cycloneiii_io_obuf u_29 (.i(a), .oe(!off), .o(o29[0]), .obar(o29[1]));
  level_check #("cycloneiii_io_obuf", 2) u_check_29 (sample, o29, pair);
  wire [1:0] o30;
  cycloneiii_pseudo_diff_out u_30 (.i(a), .o(o30[0]), .obar(o30[1]));
  level_check #("cycloneiii_pseudo_diff_out", 2) u_check_30 (sample, o30, {!a, a});
  wire       o31;
  cycloneive_io_ibuf u_31 (.i(a), .ibar(!a), .o(o31));
  level_check #("cycloneive_io_ibuf", 1) u_check_31 (sample, o31, a);
  wire [1:0] o32;
  assign o32[1:0] = off ? {2{pull}} : 2'bz;
  cycloneive_io_obuf u_32 (.i(a), .oe(!off), .o(o32[0]), .obar(o32[1]));
  level_check #("cycloneive_io_obuf", 2) u_check_32 (sample, o32, pair);
  wire [1:0] o33;
  cycloneive_pseudo_diff_out u_33 (.i(a), .o(o33[0]), .obar(o33[1]));
  level_check #("cycloneive_pseudo_diff_out", 2) u_check_33 (sample, o33, {!a, a});
  wire       o34;
  cyclone10lp_io_ibuf u_34 (.i(a), .ibar(!a), .o(o34));
  level_check #("cyclone10lp_io_ibuf", 1) u_check_34 (sample, o34, a);
  wire [1:0] o35;
  assign o35[1:0] = off ? {2{pull}} : 2'bz;
  cyclone10lp_io_obuf u_35 (.i(a), .oe(!off), .o(o35[0]), .obar(o35[1]));
  level_check #("cyclone10lp_io_obuf", 2) u_check_35 (sample, o35, pair);
  wire [1:0] o36;
  cyclone10lp_pseudo_diff_out u_36 (.i(a), .o(o36[0]), .obar(o36[1]));
  level_check #("cyclone10lp_pseudo_diff_out", 2) u_check_36 (sample, o36, {!a, a});
  wire       o37;
  fiftyfivenm_io_ibuf u_37 (.i(a), .ibar(!a), .o(o37));
  level_check #("fiftyfivenm_io_ibuf", 1) u_check_37 (sample, o37, a);
  wire [1:0] o38;
  assign o38[1:0] = off ? {2{pull}} : 2'bz;
  fiftyfivenm_io_obuf u_38 (.i(a), .oe(!off), .o(o38[0]), .obar(o38[1]));
  level_check #("fiftyfivenm_io_obuf", 2) u_check_38 (sample, o38, pair);
  wire [1:0] o39;
  fiftyfivenm_pseudo_diff_out u_39 (.i(a), .o(o39[0]), .obar(o39[1]));
  level_check #("fiftyfivenm_pseudo_diff_out", 2) u_check_39 (sample, o39, {!a, a});
  wire       o40;
  cyclonev_io_ibuf u_40 (.i(a), .ibar(!a), .o(o40));
  level_check #("cyclonev_io_ibuf", 1) u_check_40 (sample, o40, a);
  wire [1:0] o41;
  assign o41[1:0] = off ? {2{pull}} : 2'bz;
  cyclonev_io_obuf u_41 (.i(a), .oe(!off), .o(o41[0]), .obar(o41[1]));
  level_check #("cyclonev_io_obuf", 2) u_check_41 (sample, o41, pair);
  wire [1:0] o42;
  cyclonev_pseudo_diff_out u_42 (.i(a), .o(o42[0]), .obar(o42[1]));
  level_check #("cyclonev_pseudo_diff_out", 2) u_check_42 (sample, o42, {!a, a});
  wire [4:0] lattice;
  ILVDS u_differential (a, !a, lattice[0]);
  IBPU u_pulled_up (a, lattice[1]);
  IBPD u_pulled_down (a, lattice[2]);
  OBCO u_complementary (a, lattice[3], lattice[4]);
  level_check #("ILVDS, IBPU, IBPD and OBCO", 5) u_lattice (sample, lattice, {!a, {4{a}}});
endmodule

module delays (input wire clk_50m);
  wire [7:0] c;
  wire       clk_1g, ready;
  logic      rst = 1;
  initial #1_000_000 rst = 0;
  IDELAYCTRL u_control (ready, clk_50m, rst);
  level_check #("IDELAYCTRL") u_reset (clk_50m && rst, ready, 1'b0);
  ODELAYE2 #(.ODELAY_VALUE(16)) u_out (.ODATAIN(clk_50m), .DATAOUT(c[0]));
  phase_check #("ODELAYE2", 1250.0) u_0 (clk_50m, c[0], ready);
  IDELAYE2 #(.IDELAY_VALUE(12), .REFCLK_FREQUENCY(300.0), .DELAY_SRC("DATAIN")) u_in (
    .DATAIN(clk_50m), .DATAOUT(c[1]));
  phase_check #("IDELAYE2", 625.0) u_1 (clk_50m, c[1], ready);
  DELAYF #(.DEL_VALUE(10)) u_f (.A(clk_50m), .Z(c[2]));
  phase_check #("DELAYF", 250.0) u_2 (clk_50m, c[2], ready);
  IODELAY #(.C_STATIC_DLY(100)) u_gowin (.DI(clk_50m), .DO(c[3]));
  phase_check #("IODELAY", 2500.0) u_3 (clk_50m, c[3], ready);

  // Pulses of 500 ps through a delay of 3175 ps, and a level that never changes.
  pnl_cell_oscillator #(1000.0) u_1g (clk_1g);
  DELAYG #(.DEL_VALUE(127)) u_long (clk_1g, c[4]);
  phase_check #("DELAYG", 175.0) u_4 (clk_1g, c[4], ready);
  rate_check #("DELAYG keeps short pulses", 1000.0) u_5 (c[4], ready);
  DELAYG #(.DEL_VALUE(1)) u_constant (1'b1, c[5]);
  DELAYG #(.DEL_MODE("SCLK_ALIGNED"), .DEL_VALUE(99)) u_wire (ready, c[6]);
  level_check #("DELAYG of levels", 2) u_6 (!clk_50m, c[6:5], {ready, 1'b1});
endmodule

module ddr_outputs (input wire clk_50m);
  logic       clk = 0;
  wire [13:0] xp2_word, gowin_word;
  wire        xp2, gowin, cleared;
  initial repeat (1000) #1000 clk = !clk;
  ODDRXC u_xp2 (xp2_word[0], xp2_word[1], clk, 1'b0, xp2);
  word_check #("ODDRXC", 2, 1) u_0 (clk, xp2, xp2_word);
  ODDRC u_gowin (gowin, , gowin_word[0], gowin_word[1], 1'b0, clk, 1'b0);
  word_check #("ODDRC", 2, 4) u_1 (clk, gowin, gowin_word);
  ODDRC u_cleared (cleared, , 1'b1, 1'b1, 1'b0, clk, 1'b1);
  level_check #("ODDRC CLEAR") u_2 (clk_50m, cleared, 1'b0);
endmodule

module sources (input wire clk_50m);
  wire [15:0] c;
  wire [4:0]  lock;
  OSCG #(.DIV(10)) u_ecp5 (c[0]);
  rate_check #("OSCG", 31.0) u_0 (c[0], 1'b1);
  HSOSC #("0b10") u_string (1'b1, 1'b1, c[1]);
  rate_check #("HSOSC by a string", 12.0) u_1 (c[1], 1'b1);
  HSOSC #(2'b01) u_bits (1'b1, 1'b1, c[2]);
  rate_check #("HSOSC by bits", 24.0) u_2 (c[2], 1'b1);
  CLKDIV2 u_half (c[3], clk_50m, 1'b1);
  rate_check #("CLKDIV2", 25.0) u_3 (c[3], 1'b1);

  PLL_B #(.DIVR("2"), .DIVF("49"), .DIVQ("4"), .PLLOUT_SELECT_PORTB("GENCLK_HALF")) u_radiant (
    .REFERENCECLK(clk_50m), .OUTGLOBAL(c[4]), .OUTCOREB(c[5]), .LOCK(lock[0]));
  rate_check #("PLL_B", 2500.0 / 48) u_4 (c[4], lock[0]);
  rate_check #("PLL_B port B", 1250.0 / 48) u_5 (c[5], lock[0]);
  MMCM_BASE #(.CLKFBOUT_MULT_F(21.0), .CLKOUT0_DIVIDE_F(10.5)) u_base (
    .CLKIN1(clk_50m), .CLKOUT0(c[6]), .LOCKED(lock[1]));
  rate_check #("MMCM_BASE", 100.0) u_6 (c[6], lock[1]);
  MMCM_ADV #(.CLKFBOUT_MULT_F(13.0), .CLKOUT0_DIVIDE_F(10.0)) u_adv (
    .CLKIN2(clk_50m), .CLKINSEL(1'b0), .CLKOUT0(c[7]), .LOCKED(lock[2]));
  rate_check #("MMCM_ADV", 65.0) u_7 (c[7], lock[2]);

  // The VCO is at 50 x 3 x 13.5 / 2 = 1012.5 MHz.
  PLLA #(.FCLKIN("50"), .IDIV_SEL(2), .FBDIV_SEL(3), .MDIV_SEL(13), .MDIV_FRAC_SEL(4), .ODIV0_SEL(10),
         .ODIV0_FRAC_SEL(1), .CLKOUT1_EN("TRUE"), .ODIV1_SEL(27), .CLKOUT2_EN("TRUE"), .ODIV2_SEL(27),
         .CLKOUT2_PE_COARSE(6), .CLKOUT2_PE_FINE(2), .CLKOUT3_EN("TRUE"), .CLK3_OUT_SEL(1'b1)) u_gw5a (
    .CLKIN(clk_50m), .CLKOUT0(c[8]), .CLKOUT1(c[9]), .CLKOUT2(c[10]), .CLKOUT3(c[11]), .LOCK(lock[3]));
  rate_check #("PLLA CLKOUT0", 100.0) u_8 (c[8], lock[3]);
  rate_check #("PLLA CLKOUT1", 37.5) u_9 (c[9], lock[3]);
  phase_check #("PLLA phase", 6.25e6 / 1012.5) u_10 (c[9], c[10], lock[3]);
  rate_check #("PLLA bypass", 50.0) u_11 (c[11], lock[3]);

  PLLA #(.FCLKIN("50"), .MDIV_SEL(10)) u_slow_vco (.CLKIN(clk_50m));
  PLLA #(.FCLKIN("50"), .MDIV_SEL(20), .ODIV0_SEL(100), .SSC_EN("TRUE")) u_spread (.CLKIN(clk_50m));

  // Each counts up to an address and writes once: to the charge pump's register, and to another.
  int step = 0;
  always @(posedge clk_50m) step <= step + 1;
  PLLA u_tuned (.CLKIN(1'b0), .MDCLK(clk_50m), .MDAINC(step < 11), .MDOPC(step == 11 ? 2'b01 : 2'b10));
  PLLA u_written (.CLKIN(1'b0), .MDCLK(clk_50m), .MDAINC(step < 13), .MDOPC(step == 13 ? 2'b01 : 2'b10));
  OSCG #(.DIV(129)) u_no_rate ();
endmodule

// The slow oscillators first rise after half a period of 10 kHz.
module slow_sources;
  wire [1:0] c;
  SB_LFOSC u_icecube (1'b1, 1'b1, c[0]);
  LSOSC u_radiant (1'b1, 1'b1, c[1]);
  initial begin
    wait (c == 2'b11);
    $display("%0s SB_LFOSC and LSOSC", $time == 50_000_000 ? "ok" : "WRONG");
  end
endmodule

module buffers_tb;
  wire clk_50m, clk_21m, sample;
  pnl_cell_oscillator #(50.0) u_50m (clk_50m);
  pnl_cell_oscillator #(21.0) u_21m (clk_21m);
  pnl_cell_oscillator #(77.0) u_sample (sample);
  gates u_gates (clk_50m, clk_21m, sample);
  pins u_pins (sample);
  delays u_delays (clk_50m);
  ddr_outputs u_ddr (clk_50m);
  sources u_sources (clk_50m);
  slow_sources u_slow ();
  initial #50_100_000 $finish;
endmodule
