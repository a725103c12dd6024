// lvds_ice40.sv: 7:1 LVDS on iCE40 DDR pins. Each pair is two outputs and a resistor network.
`default_nettype none
module pnl_lvds_ice40 #(
  parameter int LANES = 4  // With the clock lane
) (
  input  logic               fast_clk_i,  // 3.5 times word_clk_i, at any phase
  input  logic               word_clk_i,
  input  logic               rst_i,       // Synchronous to word_clk_i; both pins of a pair go low
  input  logic [7*LANES-1:0] words_i,     // Lane n in 7n+6:7n; bit 6 goes first
  output wire  [LANES-1:0]   p_o,
  output wire  [LANES-1:0]   n_o
);
  logic [2*LANES-1:0] first, first_q;
  logic [2*LANES-1:0] second, second_q;

  // The cell cannot invert, so the negative pins are lanes of their own.
  pnl_lvds_gearbox #(.LANES(2 * LANES)) u_gearbox (
    .word_clk_i,
    .rst_i,
    .words_i({~words_i, words_i}),
    .fast_clk_i,
    .first_o(first),
    .second_o(second)
  );

  // The cell takes D_OUT_1 on the falling edge, so that bit leaves first and has half a period to
  // get there. These registers can stand right beside the pads.
  always_ff @(posedge fast_clk_i) begin
    first_q  <= first;
    second_q <= second;
  end

  /* verilator lint_off PINMISSING */
  for (genvar n = 0; n < LANES; n++) begin : g_lane
    SB_IO #(.PIN_TYPE(6'b010001)) u_p (
      .PACKAGE_PIN(p_o[n]),
      .CLOCK_ENABLE(1'b1),
      .OUTPUT_CLK(fast_clk_i),
      .D_OUT_1(first_q[n]),
      .D_OUT_0(second_q[n])
    );

    SB_IO #(.PIN_TYPE(6'b010001)) u_n (
      .PACKAGE_PIN(n_o[n]),
      .CLOCK_ENABLE(1'b1),
      .OUTPUT_CLK(fast_clk_i),
      .D_OUT_1(first_q[LANES+n]),
      .D_OUT_0(second_q[LANES+n])
    );
  end
  /* verilator lint_on PINMISSING */
endmodule
`default_nettype wire
