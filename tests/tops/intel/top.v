// Intel: altpll before altlvds_tx. KEY[0] is a reset, and both keys are high at rest.
module top (input CLOCK_50, input [1:0] KEY, output lvds_clk, output [2:0] lvds_d);
  wire [4:0] clocks;
  wire core, locked;
  wire [27:0] w;
  altpll #(.inclk0_input_frequency(20000), .clk0_multiply_by(4), .clk0_divide_by(5), .width_clock(5),
           .port_clk1("PORT_UNUSED"), .port_clk2("PORT_UNUSED"), .port_clk3("PORT_UNUSED"), .port_clk4("PORT_UNUSED"))
    u_pll (.inclk({1'b0, CLOCK_50}), .areset(!KEY[0]), .clk(clocks));
  altlvds_tx #(.number_of_channels(4), .deserialization_factor(7), .inclock_period(25000), .output_data_rate(280))
    u_tx (.tx_inclock(clocks[0]), .tx_in(w), .tx_out({lvds_clk, lvds_d}), .tx_coreclock(core), .tx_locked(locked));
  words u_words (core, !locked, w);
endmodule
