// mvid.sv: counts pixel clocks in each 32768 link symbols, twin of mvid.c.
`default_nettype none
module pnl_edp_mvid (
  input  logic        pix_clk_i,
  input  logic        pix_rst_i,
  input  logic        link_clk_i,
  input  logic        link_rst_i,
  input  logic        measure_i,   // 0: mvid_o is nominal_i
  input  logic [23:0] nominal_i,   // Also stands in until the first count is done
  output logic [23:0] mvid_o
);
  logic [16:0] unused_count;
  logic [16:0] pixels;
  logic [16:0] mark_q;  // pixels, a period ago
  logic [13:0] clocks_q;
  logic        marked_q, counted_q;

  pnl_gray_count #(.BITS(17)) u_pixels (
    .clk_i(pix_clk_i),
    .rst_i(pix_rst_i),
    .step_i(measure_i),
    .count_o(unused_count),
    .far_clk_i(link_clk_i),
    .far_rst_i(link_rst_i),
    .far_o(pixels)
  );

  always_ff @(posedge link_clk_i) begin
    clocks_q <= link_rst_i ? '0 : clocks_q + 14'd1;
    if (link_rst_i || !measure_i) begin
      marked_q  <= 1'b0;
      counted_q <= 1'b0;
      mvid_o    <= nominal_i;
    end else if (clocks_q == 14'd63) begin  // By now the count has come through its synchronizer
      mark_q    <= pixels;
      marked_q  <= 1'b1;
      counted_q <= marked_q;
      if (marked_q) mvid_o <= {7'd0, pixels - mark_q};
    end else if (!counted_q) begin
      mvid_o <= nominal_i;
    end
  end
endmodule
`default_nettype wire
