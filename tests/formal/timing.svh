// timing.svh: properties of pnl_timing. Reset, run and the mode may change on any clock.
logic f_started = 1'b0;
always_ff @(posedge clk_i) f_started <= 1'b1;

// Where each part of a line or a frame begins.
typedef struct packed {
  logic [15:0] x_front, x_sync, x_back, x_total, x_vs;
  logic [15:0] y_front, y_vs_on, y_vs_off, y_total;
  logic        de_low, hs_low, vs_low;
} f_mode_t;
f_mode_t f_given, f_mode;

assign f_given = {
  hactive_i, hactive_i + hfront_i, hactive_i + hfront_i + hsync_i,
  hactive_i + hfront_i + hsync_i + hback_i, hactive_i + hfront_i + vs_phase_i,
  vactive_i, vactive_i + vfront_i - 16'd1, vactive_i + vfront_i + vsync_i - 16'd1,
  vactive_i + vfront_i + vsync_i + vback_i, de_low_i, hs_low_i, vs_low_i
};

// A mode is legal if its parts are in order, which also says that no sum has wrapped.
`define LEGAL(m) (m.x_front != '0 && m.x_front <= m.x_sync && m.x_sync <= m.x_back && \
  m.x_back <= m.x_total && m.x_front < m.x_total && m.x_front <= m.x_vs && m.x_vs <= m.x_total && \
  m.y_front != '0 && m.y_front - 16'd1 <= m.y_vs_on && m.y_vs_on <= m.y_vs_off && \
  m.y_vs_off < m.y_total && m.y_front < m.y_total)

// The reference: a position in the frame, and the outputs as ranges of it.
logic        f_on, f_line_end, f_frame_end, f_de, f_hs, f_vs;
logic [15:0] f_x, f_y, f_y_before;
logic [70:0] f_outputs;

assign f_line_end  = f_x == f_mode.x_total - 16'd1;
assign f_frame_end = f_line_end && f_y == f_mode.y_total - 16'd1;
assign f_y_before  = f_x == '0 ? f_y - 16'd1 : f_y;
assign f_de        = f_on && f_x < f_mode.x_front && f_y < f_mode.y_front;
assign f_hs        = f_x >= f_mode.x_sync && f_x < f_mode.x_back;
assign f_vs        = {f_y, f_x} >= {f_mode.y_vs_on, f_mode.x_vs} &&
                     {f_y, f_x} < {f_mode.y_vs_off, f_mode.x_vs};

always_ff @(posedge clk_i) begin
  if (rst_i || !f_on || f_frame_end) {f_on, f_mode, f_y, f_x} <= {run_i && !rst_i, f_given, 32'd0};
  else if (f_line_end) {f_y, f_x} <= {f_y + 16'd1, 16'd0};
  else f_x <= f_x + 16'd1;

  if (rst_i) f_outputs <= {36'd0, hactive_i, vactive_i, de_low_i, hs_low_i, vs_low_i};
  else f_outputs <= {f_on, f_de, f_on && f_x == '0, f_on && {f_y, f_x} == '0, f_x, f_y,
                     f_mode.x_front, f_mode.y_front,
                     f_de ^ f_mode.de_low, f_hs ^ f_mode.hs_low, f_vs ^ f_mode.vs_low};
end

always_comb begin
  assume (f_started || rst_i);
  assume (`LEGAL(f_given));
  if (f_started) begin
    assert (f_outputs == {running_o, active_o, line_start_o, frame_start_o, x_o, y_o,
                          width_o, height_o, de_o, hs_o, vs_o});
    assert (f_x < f_mode.x_total && f_y < f_mode.y_total);

    // For the induction: each register in terms of the reference.
    assert (`LEGAL(f_mode));
    assert (f_on || {f_y, f_x} == '0);
    assert ({counting_q, x_count_q, y_count_q} == {f_on, f_x, f_y});
    assert ({hactive_q, vactive_q} == {f_mode.x_front, f_mode.y_front});
    assert ({de_low_q, hs_low_q, vs_low_q} == {f_mode.de_low, f_mode.hs_low, f_mode.vs_low});
    assert (x_before_front_q == f_mode.x_front - 16'd1 && x_before_sync_q == f_mode.x_sync - 16'd1);
    assert (x_before_back_q == f_mode.x_back - 16'd1 && x_before_last_q == f_mode.x_total - 16'd2);
    assert (x_before_vs_q == f_mode.x_vs - 16'd1 && y_before_front_q == f_mode.y_front - 16'd1);
    assert (vs_start_q == f_mode.y_vs_on && vs_end_q == f_mode.y_vs_off);
    assert (y_before_last_q == f_mode.y_total - 16'd2);
    assert (x_active_q == (f_x < f_mode.x_front) && y_active_q == (f_y < f_mode.y_front));
    assert (x_sync_q == f_hs && vs_on_d == f_vs);
    assert (x_last_q == (!f_on || f_line_end) && y_last_q == (!f_on || f_y == f_mode.y_total - 16'd1));
    assert (vs_line_q == (f_y_before >= f_mode.y_vs_on && f_y_before < f_mode.y_vs_off));

    // A frame with both syncs ends, and the next follows at once.
    cover (f_on && f_frame_end && run_i && !rst_i && f_vs && f_hs);
  end
end
`undef LEGAL
