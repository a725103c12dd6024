// iCE40: parallel pins through I/O cells. The constraints have the clock, and btn_rst is active low.
module top (input CLK, btn_rst, output lcd_clk, lcd_de, lcd_hs, lcd_vs, output [5:0] lcd_r, lcd_g, lcd_b);
  parameter DIVF = 63;
  wire clk, lock, de, hs, vs;
  wire [5:0] r, g, b;
  SB_PLL40_PAD #(.DIVR(0), .DIVF(DIVF), .DIVQ(4)) u_pll (.PACKAGEPIN(CLK), .RESETB(btn_rst), .PLLOUTGLOBAL(clk), .LOCK(lock));
  raster u_raster (clk, !lock, de, hs, vs, r, g, b);
  SB_IO #(.PIN_TYPE(6'b010100)) u_pins[20:0] (
    .PACKAGE_PIN({lcd_de, lcd_hs, lcd_vs, lcd_r, lcd_g, lcd_b}), .OUTPUT_CLK(clk), .D_OUT_0({de, hs, vs, r, g, b}));
  SB_IO #(.PIN_TYPE(6'b010000)) u_clock (.PACKAGE_PIN(lcd_clk), .OUTPUT_CLK(clk), .D_OUT_0(1'b0), .D_OUT_1(1'b1));
endmodule
