// lvds_xilinx7.sv: 7:1 LVDS on AMD 7-series OSERDESE2 cells. All lanes must be in one I/O bank.
`default_nettype none
module pnl_lvds_xilinx7 #(
  parameter int LANES = 4  // With the clock lane
) (
  input  logic               fast_clk_i,  // Straight from the MMCM: 7 times the word rate
  input  logic               locked_i,    // Asynchronous
  output logic               word_clk_o,
  input  logic [7*LANES-1:0] words_i,     // Lane n in 7n+6:7n; bit 6 goes first
  output wire  [LANES-1:0]   p_o,
  output wire  [LANES-1:0]   n_o
);
  logic rst, bit_clk;

  BUFIO u_bit_clk (
    .I(fast_clk_i),
    .O(bit_clk)
  );

  BUFR #(
    .BUFR_DIVIDE("7"),
    .SIM_DEVICE("7SERIES")
  ) u_word_clk (
    .I(fast_clk_i),
    .CE(1'b1),
    .CLR(!locked_i),
    .O(word_clk_o)
  );

  pnl_reset_bridge u_rst (
    .clk_i(word_clk_o),
    .rst_i(!locked_i),
    .rst_o(rst)
  );

  /* verilator lint_off PINMISSING */
  for (genvar n = 0; n < LANES; n++) begin : g_lane
    logic serial;

    OSERDESE2 #(
      .DATA_RATE_OQ("SDR"),
      .DATA_RATE_TQ("SDR"),
      .DATA_WIDTH(7),
      .TRISTATE_WIDTH(1)
    ) u_cell (
      .CLK(bit_clk),
      .CLKDIV(word_clk_o),
      .RST(rst),
      .OCE(1'b1),
      .OQ(serial),
      .D1(words_i[7*n+6]),
      .D2(words_i[7*n+5]),
      .D3(words_i[7*n+4]),
      .D4(words_i[7*n+3]),
      .D5(words_i[7*n+2]),
      .D6(words_i[7*n+1]),
      .D7(words_i[7*n]),
      .D8(1'b0),
      .SHIFTIN1(1'b0),
      .SHIFTIN2(1'b0),
      .T1(1'b0),
      .T2(1'b0),
      .T3(1'b0),
      .T4(1'b0),
      .TBYTEIN(1'b0),
      .TCE(1'b0)
    );

    OBUFDS u_pad (
      .I(serial),
      .O(p_o[n]),
      .OB(n_o[n])
    );
  end
  /* verilator lint_on PINMISSING */
endmodule
`default_nettype wire
