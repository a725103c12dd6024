// lvds_ecp5.sv: 7:1 LVDS on ECP5 ODDR71B cells, which the left and right banks have. The pin
// file makes each output a pair, with IO_TYPE=LVDS.
`default_nettype none
module pnl_lvds_ecp5 #(
  parameter int LANES = 4  // With the clock lane
) (
  input  logic               clk_i,       // A free clock for the start-up, slower than fast_clk_i
  input  logic               fast_clk_i,  // From the PLL: 3.5 times the word rate
  input  logic               locked_i,    // Asynchronous
  output logic               word_clk_o,
  input  logic [7*LANES-1:0] words_i,     // Lane n in 7n+6:7n; bit 6 goes first
  output wire  [LANES-1:0]   p_o
);
  logic rst;
  logic stop;
  logic edge_clk;

  // The cells count from the end of their reset, so it ends while their clock stands still.
  pnl_reset_bridge #(.STAGES(8)) u_rst (
    .clk_i,
    .rst_i(!locked_i),
    .rst_o(rst)
  );

  pnl_reset_bridge #(.STAGES(4)) u_stop (
    .clk_i,
    .rst_i(rst),
    .rst_o(stop)
  );

  ECLKSYNCB u_gate (
    .ECLKI(fast_clk_i),
    .STOP(stop),
    .ECLKO(edge_clk)
  );

  CLKDIVF #(.DIV("3.5")) u_divider (
    .CLKI(edge_clk),
    .RST(rst),
    .ALIGNWD(1'b0),
    .CDIVX(word_clk_o)
  );

  for (genvar n = 0; n < LANES; n++) begin : g_lane
    ODDR71B u_cell (
      .SCLK(word_clk_o),
      .ECLK(edge_clk),
      .RST(rst),
      .Q(p_o[n]),
      .D0(words_i[7*n+6]),
      .D1(words_i[7*n+5]),
      .D2(words_i[7*n+4]),
      .D3(words_i[7*n+3]),
      .D4(words_i[7*n+2]),
      .D5(words_i[7*n+1]),
      .D6(words_i[7*n])
    );
  end
endmodule
`default_nettype wire
