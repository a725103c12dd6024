// steer.svh: pnl_edp_steer stores pixel x of a line in lane x mod lanes, and announces each line once.
// Lanes and depth are constant. A line has time to pad its last group: pnl_edp_budget() sees to it.
logic       f_started = 1'b0;
logic [6:0] f_settings;
always_ff @(posedge clk_i) {f_started, f_settings} <= {1'b1, lanes_i, bpc_i};

(* anyconst *) logic [1:0] f_lane;  // The solver picks the lane to follow.

logic [1:0]  f_x_q, f_lines;  // The low bits of x; lines that have not been announced
logic [2:0]  f_pixels;        // Those that have come, and have not been written
logic [29:0] f_rgb;
logic        f_has_pixel, f_toggle;

wire [1:0]  f_mask  = lanes_i[1:0] - 2'd1, f_x = line_start_i ? '0 : f_x_q;
wire [2:0]  f_left  = write_o ? '0 : f_pixels;
wire [1:0]  f_owed  = f_lines - 2'(line_toggle_o != f_toggle);
wire [29:0] f_top   = ~('1 << bpc_i);
wire [29:0] f_bits  = (30'(f_rgb[29:20]) & f_top) << 30 - bpc_i | (30'(f_rgb[19:10]) & f_top) << 30 - 2 * bpc_i |
                      (30'(f_rgb[9:0]) & f_top) << 30 - 3 * bpc_i;

always_ff @(posedge clk_i) begin
  {f_x_q, f_pixels, f_lines, f_toggle} <=
      rst_i ? '0 : {f_x + 2'd1, f_left + 3'(active_i), f_owed + 2'(line_start_i), line_toggle_o};
  f_has_pixel <= !rst_i && ((f_has_pixel && !write_o) || (active_i && (f_x & f_mask) == f_lane));
  if (active_i && (f_x & f_mask) == f_lane) f_rgb <= rgb_i;
end

always_comb begin
  assume (f_started ? {lanes_i, bpc_i} == f_settings : rst_i);
  assume ((lanes_i == 3'd1 || lanes_i == 3'd2 || lanes_i == 3'd4) && (bpc_i == 4'd6 || bpc_i == 4'd8 || bpc_i == 4'd10));
  if (f_started) begin
    assume (!line_start_i || (!filled_q && !first_q));

    // A group is written as soon as it is whole, if it has a pixel; and that pixel is in it.
    stored: assert (write_o == (f_pixels != '0 && (f_x_q & f_mask) == '0) &&
                    (!f_has_pixel || group_o[30*f_lane+:30] == f_bits));
    announced: assert (f_owed == 2'(first_q) + 2'(announce_q));
    // What pnl_edp_packer assumes.
    assert (group_o[30*f_lane+:30] << 3 * bpc_i == '0);

    // For the induction.
    assert (lane_q == (f_x_q & f_mask) && filled_q == (f_left != '0) && (write_o || f_pixels <= 3'(lane_q)));
    assert (!f_has_pixel || (f_pixels != '0 && (write_o || f_lane < lane_q)));

    cover (write_o && f_has_pixel && f_lane == 2'd2 && f_pixels == 3'd3 && f_rgb != '0);
    cover (f_toggle && !line_toggle_o);
  end
end
