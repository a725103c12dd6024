// timing.sv: DE/HS/VS generator, twin of timing.c.
// run_i and the mode are sampled between frames, and on every clock while idle.
// A mode needs at least one active and one blank position per axis, and totals below 2^16.
`default_nettype none
module pnl_timing (
  input  logic        clk_i,
  input  logic        rst_i,          // Synchronous
  input  logic        run_i,
  input  logic [15:0] hactive_i,
  input  logic [15:0] hfront_i,
  input  logic [15:0] hsync_i,
  input  logic [15:0] hback_i,
  input  logic [15:0] vactive_i,
  input  logic [15:0] vfront_i,
  input  logic [15:0] vsync_i,
  input  logic [15:0] vback_i,
  input  logic [15:0] vs_phase_i,     // Clocks from HS to VS edges: -hfront .. hsync + hback
  input  logic        de_low_i,       // 1: active low
  input  logic        hs_low_i,
  input  logic        vs_low_i,
  output logic        running_o,      // A frame is under way
  output logic        active_o,       // DE, always active high
  output logic        line_start_o,   // x is 0, in any line
  output logic        frame_start_o,
  output logic [15:0] x_o,
  output logic [15:0] y_o,
  output logic [15:0] width_o,        // Active size of this frame
  output logic [15:0] height_o,
  output logic        de_o,           // At pin level
  output logic        hs_o,
  output logic        vs_o
);
  // The mode as counter values, held for a frame.
  logic [15:0] hactive_q;
  logic [15:0] x_before_front_q;
  logic [15:0] x_before_sync_q;
  logic [15:0] x_before_back_q;
  logic [15:0] x_before_last_q, x_before_vs_q;
  logic [15:0] vactive_q;
  logic [15:0] y_before_front_q;
  logic [15:0] vs_start_q;
  logic [15:0] vs_end_q;
  logic [15:0] y_before_last_q;
  logic        de_low_q, hs_low_q, vs_low_q;

  // Flags follow the counters by tests for equality, which need no carry chain.
  logic [15:0] x_count_q, y_count_q;
  logic        counting_q;
  logic        x_active_q;
  logic        x_sync_q;
  logic        x_last_q;
  logic        y_active_q;
  logic        y_last_q;
  logic        vs_due_q;
  logic        vs_line_q;
  logic        vs_on_q;
  logic        between_frames;
  logic        active;
  logic        vs_on_d;

  assign between_frames = x_last_q && y_last_q;  // Both stay set while idle
  assign active         = counting_q && x_active_q && y_active_q;
  assign vs_on_d        = vs_due_q ? vs_line_q : vs_on_q;

  always_ff @(posedge clk_i) begin
    if (rst_i || between_frames) begin
      hactive_q        <= hactive_i;
      x_before_front_q <= hactive_i - 16'd1;
      x_before_sync_q  <= hactive_i + hfront_i - 16'd1;
      x_before_back_q  <= hactive_i + hfront_i + hsync_i - 16'd1;
      x_before_last_q  <= hactive_i + hfront_i + hsync_i + hback_i - 16'd2;
      x_before_vs_q    <= hactive_i + hfront_i + vs_phase_i - 16'd1;
      vactive_q        <= vactive_i;
      y_before_front_q <= vactive_i - 16'd1;
      // The front porch counts from the HS that ends the last active line.
      vs_start_q       <= vactive_i + vfront_i - 16'd1;
      vs_end_q         <= vactive_i + vfront_i + vsync_i - 16'd1;
      y_before_last_q  <= vactive_i + vfront_i + vsync_i + vback_i - 16'd2;
      de_low_q         <= de_low_i;
      hs_low_q         <= hs_low_i;
      vs_low_q         <= vs_low_i;

      counting_q <= run_i && !rst_i;
      x_count_q  <= '0;
      y_count_q  <= '0;
      x_active_q <= 1'b1;
      x_sync_q   <= 1'b0;
      x_last_q   <= rst_i || !run_i;
      y_active_q <= 1'b1;
      y_last_q   <= rst_i || !run_i;
    end else if (x_last_q) begin
      x_count_q  <= '0;
      y_count_q  <= y_count_q + 16'd1;
      x_active_q <= 1'b1;
      x_sync_q   <= 1'b0;
      x_last_q   <= 1'b0;
      y_active_q <= y_active_q && y_count_q != y_before_front_q;
      y_last_q   <= y_count_q == y_before_last_q;
    end else begin
      x_count_q  <= x_count_q + 16'd1;
      x_active_q <= x_active_q && x_count_q != x_before_front_q;
      x_sync_q   <= (x_sync_q || x_count_q == x_before_sync_q) && x_count_q != x_before_back_q;
      x_last_q   <= x_count_q == x_before_last_q;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      vs_due_q      <= 1'b0;
      vs_line_q     <= 1'b0;
      vs_on_q       <= 1'b0;
      running_o     <= 1'b0;
      active_o      <= 1'b0;
      line_start_o  <= 1'b0;
      frame_start_o <= 1'b0;
      x_o           <= '0;
      y_o           <= '0;
      width_o       <= hactive_i;
      height_o      <= vactive_i;
      de_o          <= de_low_i;
      hs_o          <= hs_low_i;
      vs_o          <= vs_low_i;
    end else begin
      // VS is decided a clock early, so that its edge can also fall on x = 0 of the next line.
      vs_due_q      <= counting_q && x_count_q == x_before_vs_q;
      vs_line_q     <= counting_q && (vs_line_q || y_count_q == vs_start_q) &&
                       y_count_q != vs_end_q;
      vs_on_q       <= vs_on_d;
      running_o     <= counting_q;
      active_o      <= active;
      line_start_o  <= counting_q && x_count_q == '0;
      frame_start_o <= counting_q && x_count_q == '0 && y_count_q == '0;
      x_o           <= x_count_q;
      y_o           <= y_count_q;
      width_o       <= hactive_q;
      height_o      <= vactive_q;
      de_o          <= active ^ de_low_q;
      hs_o          <= x_sync_q ^ hs_low_q;
      vs_o          <= vs_on_d ^ vs_low_q;
    end
  end
endmodule
`default_nettype wire
