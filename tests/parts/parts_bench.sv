// parts_bench.sv: the small blocks side by side, each on the same two clocks. See shim.h.
`default_nettype none
module pnl_parts_bench (
  input  logic         near_clk_i, far_clk_i,
  input  logic [63:0]  near_i, far_i,
  output logic [383:0] outputs_o  // 64 bits for each part
);
  logic [8:0]  first, second;
  logic [55:0] slow;
  logic [4:0]  levels;
  logic [2:0]  bar;
  logic [9:0]  shade;

  pnl_lvds_gearbox #(.LANES(9)) u_gearbox (
    .word_clk_i(near_clk_i), .rst_i(near_i[63]), .words_i(near_i[62:0]), .fast_clk_i(far_clk_i),
    .first_o(first), .second_o(second)
  );
  pnl_lvds_retimer u_retimer (
    .pix_clk_i(near_clk_i), .rst_i(near_i[63]), .toggle_i(near_i[62]), .words_i(near_i[55:0]),
    .word_clk_i(far_clk_i), .words_o(slow)
  );
  pnl_sync #(.WIDTH(5)) u_sync (.clk_i(far_clk_i), .levels_i(near_i[4:0]), .levels_o(levels));
  pnl_ramp #(.BITS(3)) u_bar (
    .clk_i(far_clk_i), .restart_i(far_i[63]), .advance_i(far_i[62]), .steps_i(far_i[26:16]), .length_i(far_i[15:0]),
    .level_o(bar)
  );
  pnl_ramp #(.BITS(10)) u_shade (
    .clk_i(far_clk_i), .restart_i(far_i[63]), .advance_i(far_i[62]), .steps_i(far_i[26:16]), .length_i(far_i[15:0]),
    .level_o(shade)
  );
  assign outputs_o[255:0] = {51'd0, bar, shade, 64'(levels), 64'(slow), 39'd0, second, 7'd0, first};

  for (genvar n = 0; n < 2; n++) begin : g_axis
    logic [29:0] pixel;
    logic        ready, locked, underflow, early, late;

    pnl_axis_video #(.BPC(8 + 2 * n), .RGB_ORDER(n), .DEPTH_LOG2(5 + n)) u_axis (
      .clk_i(near_clk_i), .rst_i(near_i[63]), .tvalid_i(near_i[32]), .tready_o(ready),
      .tdata_i(near_i[23+8*n:0]), .tuser_i(near_i[33]), .tlast_i(near_i[34]),
      .pix_clk_i(far_clk_i), .pix_rst_i(far_i[63]), .request_i(far_i[62]), .bpc_i(far_i[51:48]),
      .hactive_i(near_i[50:35]), .vactive_i(far_i[47:32]), .x_i(far_i[15:0]), .y_i(far_i[31:16]),
      .pixel_o(pixel), .locked_o(locked), .underflow_o(underflow), .early_o(early), .late_o(late)
    );
    assign outputs_o[64*(4+n)+:64] = {27'd0, ready, locked, underflow, early, late, 2'd0, pixel};
  end
endmodule
`default_nettype wire
