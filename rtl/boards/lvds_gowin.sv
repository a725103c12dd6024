// lvds_gowin.sv: 7:1 LVDS on Gowin OVIDEO cells, with true LVDS pads.
`default_nettype none
module pnl_lvds_gowin #(
  parameter int LANES = 4  // With the clock lane
) (
  input  logic               fast_clk_i,  // From the PLL: 3.5 times the word rate
  input  logic               locked_i,    // Asynchronous
  output logic               word_clk_o,
  input  logic [7*LANES-1:0] words_i,     // Lane n in 7n+6:7n; bit 6 goes first
  output wire  [LANES-1:0]   p_o,
  output wire  [LANES-1:0]   n_o
);
  logic rst;

  // The cells count from the end of their reset, so all must leave it on one fast clock.
  pnl_reset_bridge u_rst (
    .clk_i(fast_clk_i),
    .rst_i(!locked_i),
    .rst_o(rst)
  );

  CLKDIV #(.DIV_MODE("3.5")) u_divider (
    .HCLKIN(fast_clk_i),
    .RESETN(!rst),
    .CALIB(1'b1),
    .CLKOUT(word_clk_o)
  );

  for (genvar n = 0; n < LANES; n++) begin : g_lane
    logic serial;

    OVIDEO u_cell (
      .PCLK(word_clk_o),
      .FCLK(fast_clk_i),
      .RESET(rst),
      .Q(serial),
      .D0(words_i[7*n+6]),
      .D1(words_i[7*n+5]),
      .D2(words_i[7*n+4]),
      .D3(words_i[7*n+3]),
      .D4(words_i[7*n+2]),
      .D5(words_i[7*n+1]),
      .D6(words_i[7*n])
    );

    TLVDS_OBUF u_pad (
      .I(serial),
      .O(p_o[n]),
      .OB(n_o[n])
    );
  end
endmodule
`default_nettype wire
