// packer.svh: pnl_edp_packer sends every bit of a line's pixels once, in order. The solver picks the
// lane and the bit to follow. Depth and width are constant; the roles are as pacer.svh proves, and
// the groups as steer.svh proves.
logic        f_started = 1'b0;
logic [19:0] f_settings;
always_ff @(posedge clk_i) {f_started, f_settings} <= {1'b1, bpc_i, groups_i};

(* anyconst *) logic [1:0]  f_lane;
(* anyconst *) logic [21:0] f_bit;  // Counted from the line's first

wire [21:0] f_size  = 22'(bpc_i) * 22'd3;
wire [29:0] f_pixel = group_i[30*f_lane+:30];
wire [31:0] f_spare = spare_q[32*f_lane+:32];
wire [15:0] f_bytes = bytes_o[16*f_lane+:16];

// Bits and groups that this line has read, and bits that it has sent.
logic [21:0] f_read, f_sent;
logic [15:0] f_groups;
logic        f_in_line, f_value, f_due;
logic [3:0]  f_place;  // Of that bit in bytes_o

wire [21:0] f_read_now = start ? '0 : f_read, f_sent_now = start ? '0 : f_sent;
wire [21:0] f_into_pixel = f_bit - f_read_now, f_into_bytes = f_bit - f_sent_now;
wire [21:0] f_sending = 22'({wanted, 3'd0});

always_ff @(posedge clk_i) begin
  f_in_line <= !rst_i && (f_in_line || start);
  f_read    <= f_read_now + (read_o ? f_size : '0);
  f_groups  <= (start ? '0 : f_groups) + 16'(read_o);
  f_sent    <= f_sent_now + f_sending;
  if (start) f_value <= 1'b0;
  if (read_o && f_bit >= f_read_now && f_into_pixel < f_size) f_value <= f_pixel[5'd29-f_into_pixel[4:0]];
  f_due   <= !rst_i && f_bit >= f_sent_now && f_into_bytes < f_sending;
  f_place <= {f_into_bytes[3] || !first, ~f_into_bytes[2:0]};
end

wire [4:0] f_ahead = 5'(f_bit - f_sent);

always_comb begin
  assume (f_started ? {bpc_i, groups_i} == f_settings : rst_i);
  assume ((bpc_i == 4'd6 || bpc_i == 4'd8 || bpc_i == 4'd10) && groups_i != '0);
  assume (f_pixel << f_size[4:0] == '0);
  if (f_started) begin
    assume (wanted == '0 || start || (f_in_line && !f_sent[21]));

    // The bit goes out in its place. Past the last pixel, that is a 0.
    in_order: assert (!f_due || f_bytes[f_place] == f_value);
    // No byte is sent before its bits are read, and a line reads no more than its own groups.
    all_read: assert (!f_in_line || (f_groups <= groups_i && (f_sent <= f_read || f_groups == groups_i)));
    assert (f_in_line || !read_o || start);

    // For the induction.
    assert (more_q == (left_q != '0) && (f_in_line || !more_q));
    if (f_in_line) begin
      assert (17'(f_groups) + 17'(left_q) == 17'(groups_i) && f_sent[2:0] == '0);
      assert (f_bit < f_read || !f_value);
      if (f_sent <= f_read) assert (f_read - f_sent == 22'({pairs_q, 1'b0}) && f_spare << {pairs_q, 1'b0} == '0);
      if (f_sent > f_read) assert (f_spare == '0);
      if (f_sent <= f_bit && f_bit < f_read) assert (f_spare[~f_ahead] == f_value);
    end

    cover (f_due && f_value && f_bit == 22'd40 && bpc_i == 4'd6);
    cover (f_in_line && f_sent > f_read && groups_i == 16'd3);
  end
end
