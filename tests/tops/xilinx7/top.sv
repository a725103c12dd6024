// AMD: LVDS pairs in unpacked arrays, from a differential clock that only the MMCM's parameter tells.
`timescale 1ns / 1ps
module top (input sysclk_p, sysclk_n, cpu_resetn, output tx_clk_p, tx_clk_n, output tx_p[2:0], tx_n[2:0]);
  wire board, feedback, fast, clk, locked, spare;
  wire [27:0] w;
  wire [3:0] serial;
  logic rst = 1;
  IBUFDS u_in (.I(sysclk_p), .IB(sysclk_n), .O(board));
  MMCME2_BASE #(.CLKIN1_PERIOD(10.0), .CLKFBOUT_MULT_F(42.0), .DIVCLK_DIVIDE(5), .CLKOUT0_DIVIDE_F(3.0), .CLKOUT1_DIVIDE(21))
    u_mmcm (.CLKIN1(board), .RST(!cpu_resetn), .CLKFBIN(feedback), .CLKFBOUT(feedback), .CLKOUT0(fast), .CLKOUT1(clk),
            .CLKOUT2(spare), .LOCKED(locked));
  always_ff @(posedge clk) rst <= !locked;
  words u_words (clk, rst, w);
  for (genvar n = 0; n < 4; n++)
    OSERDESE2 #(.DATA_RATE_OQ("SDR"), .DATA_WIDTH(7), .TRISTATE_WIDTH(1)) u_lane (
      .CLK(fast), .CLKDIV(clk), .RST(rst), .OCE(1), .OQ(serial[n]), .D1(w[7*n+6]), .D2(w[7*n+5]), .D3(w[7*n+4]),
      .D4(w[7*n+3]), .D5(w[7*n+2]), .D6(w[7*n+1]), .D7(w[7*n]));
  OBUFDS u_pairs[3:0] (.I(serial), .O({tx_clk_p, tx_p[2], tx_p[1], tx_p[0]}), .OB({tx_clk_n, tx_n[2], tx_n[1], tx_n[0]}));
endmodule
