// ECP5: LVDS through 7:1 gearboxes. The clock's name has its frequency, and btn[0] is a reset.
module top (input clk_20mhz, input [1:0] btn, output [3:0] lvds);
  wire fast, edge_clk, clk, lock;
  wire [27:0] w;
  reg [3:0] start = 0;
  EHXPLLL #(.CLKFB_DIV(7), .CLKOP_DIV(4)) u_pll (.CLKI(clk_20mhz), .CLKFB(fast), .CLKOP(fast), .LOCK(lock), .RST(0));
  ECLKSYNCB u_gate (.ECLKI(fast), .STOP(0), .ECLKO(edge_clk));
  CLKDIVF #(.DIV("3.5")) u_divide (.CLKI(edge_clk), .RST(!lock), .CDIVX(clk));
  always @(posedge clk) start <= {start, btn[0]};
  words u_words (clk, !start[3], w);
  for (genvar n = 0; n < 4; n = n + 1)
    ODDR71B u_lane (.SCLK(clk), .ECLK(edge_clk), .RST(!lock), .Q(lvds[n]), .D0(w[7*n+6]), .D1(w[7*n+5]),
                    .D2(w[7*n+4]), .D3(w[7*n+3]), .D4(w[7*n+2]), .D5(w[7*n+1]), .D6(w[7*n]));
endmodule
