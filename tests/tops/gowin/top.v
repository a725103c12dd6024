// Gowin: LVDS through OVIDEO, with the PLL set by defparam, and an LED through Gowin's own ODDR.
module top (input XTAL_IN, output led, output lvds_clk_p, lvds_clk_n, output [2:0] lvds_d_p, lvds_d_n);
  wire fast, clk, lock;
  wire [27:0] w;
  wire [3:0] serial;
  reg [3:0] start = 0;
  rPLL u_pll (.CLKIN(XTAL_IN), .CLKOUT(fast), .LOCK(lock));
  defparam u_pll.FCLKIN = "28", u_pll.FBDIV_SEL = 4, u_pll.ODIV_SEL = `ODIV;
  CLKDIV #(.DIV_MODE("3.5")) u_divide (.HCLKIN(fast), .RESETN(lock), .CALIB(1'b0), .CLKOUT(clk));
  always @(posedge clk) start <= {start, 1'b1};
  words u_words (clk, !start[3], w);
  for (genvar n = 0; n < 4; n = n + 1)
    OVIDEO u_lane (.PCLK(clk), .FCLK(fast), .RESET(!lock), .Q(serial[n]), .D0(w[7*n+6]), .D1(w[7*n+5]),
                   .D2(w[7*n+4]), .D3(w[7*n+3]), .D4(w[7*n+2]), .D5(w[7*n+1]), .D6(w[7*n]));
  TLVDS_OBUF u_pairs[3:0] (.I(serial), .O({lvds_clk_p, lvds_d_p}), .OB({lvds_clk_n, lvds_d_n}));
  ODDR u_led (.CLK(clk), .D0(lock), .D1(lock), .TX(1'b0), .Q0(led));
endmodule
