// pacer.svh: the lines and transfer units of pnl_edp_pacer, as a receiver would parse roles_o.
// The settings are constant. A line is announced only once the last has started, and starts only
// once the last has ended: pnl_edp_budget() refuses a mode whose lines are too short for that.
logic        f_started = 1'b0;
logic [47:0] f_settings;
always_ff @(posedge clk_i) {f_started, f_settings} <= {1'b1, tu_size_i, tu_valid_i, line_bytes_i};

wire       f_announced = toggle_q[2] != toggle_q[1];
wire [6:0] f_least     = tu_valid_i[22:16];

// The parser's state before this clock's two symbols, and after them.
logic        f_in_line_q, f_in_line, f_filling_q, f_filling;
logic [6:0]  f_place_q, f_place;  // In the unit
logic [17:0] f_bytes_q, f_bytes;
logic [1:0]  f_owed_q, f_owed;    // Lines that were announced, and have had no BS
logic        f_one_bs, f_paired, f_whole, f_paced, f_known, f_closed, f_lone, f_ended;

always_comb begin : f_parse
  logic [3:0] role;
  logic       unit_ends;
  {f_in_line, f_filling, f_place, f_bytes, f_owed} = {f_in_line_q, f_filling_q, f_place_q, f_bytes_q, f_owed_q};
  {f_one_bs, f_paired, f_whole, f_paced, f_known} = '1;
  {f_closed, f_lone, f_ended} = '0;
  for (int s = 0; s < 2; s++) begin
    role      = roles_o[4*s+:4];
    unit_ends = f_in_line && f_place == tu_size_i - 7'd1;
    f_known &= role <= RoleFe && (role != RoleBe || s == 0) && (!idle_o || role == RoleDummy);
    f_one_bs &= role == RoleBs ? f_owed != '0 : role != RoleBe || (!f_in_line && f_owed != '0);
    case (role)
      RoleFs:    f_paired &= f_in_line && !f_filling && !unit_ends;
      RoleFe:    f_paired &= unit_ends;  // With no FS before it, it is the unit's only filling.
      RoleDummy: f_paired &= !f_in_line || (f_filling && !unit_ends);
      default:   f_paired &= !f_filling;
    endcase
    if (role == RolePixel) f_whole &= f_in_line && f_bytes < line_bytes_i;
    if (role == RoleBs && f_in_line) f_whole &= f_bytes == line_bytes_i;
    if ((role == RoleFs || role == RoleFe) && !f_filling) f_paced &= f_place - f_least <= 7'd1;
    f_closed |= role == RoleFe && f_filling;
    f_lone   |= role == RoleFe && !f_filling;
    f_ended  |= role == RoleBs && f_in_line;

    f_place   = role == RoleBe || unit_ends ? '0 : f_place + 7'd1;
    f_bytes   = role == RoleBe ? '0 : f_bytes + 18'(role == RolePixel);
    f_filling = role == RoleFs || (f_filling && role != RoleFe);
    f_in_line = role == RoleBe || (f_in_line && role != RoleBs);
    f_owed    = f_owed - 2'(role == RoleBs);
  end
end

always_ff @(posedge clk_i) begin
  {f_place_q, f_bytes_q} <= {f_place, f_bytes};
  {f_in_line_q, f_filling_q, f_owed_q} <= rst_i ? '0 : {f_in_line, f_filling, f_owed + 2'(f_announced)};
end

wire [7:0] f_unit_bytes = due_q + 8'(f_place);

always_comb begin
  assume (f_started ? {tu_size_i, tu_valid_i, line_bytes_i} == f_settings : rst_i);
  assume (tu_size_i >= 7'd32 && tu_size_i <= 7'd64 && tu_valid_i <= {tu_size_i, 16'd0} && line_bytes_i != '0);
  if (f_started) begin
    assume (!(f_announced && wait_q != '0) && !(starts && busy_q));

    // Each line that is announced, visible or not, has one BS; none is owed when the link goes idle.
    one_bs: assert (f_one_bs && f_owed == 2'(wait_q != '0) + 2'(busy_q));
    // FE ends a unit, each FS has one, and only dummies stand between them.
    paired: assert (f_paired);
    // From BE to BS there are exactly line_bytes_i pixel bytes, and none elsewhere.
    whole: assert (f_whole);
    // A unit has the mean number of them, rounded down or up.
    paced: assert (f_paced);
    // What pnl_edp_blanking and pnl_edp_packer assume.
    assert (f_known);

    // For the induction.
    assert (f_in_line == (busy_q && visible_q) && (f_in_line || !f_filling));
    if (f_in_line) begin
      assert (f_place < tu_size_i && room_q == tu_size_i - f_place && f_filling == due_q[7]);
      assert (19'(f_bytes) + 19'(left_q) == 19'(line_bytes_i) && (left_q != '0 || !f_filling));
      assert (f_unit_bytes - 8'(f_least) <= 8'd1 && coming_q[22:16] - f_least <= 7'd1);
    end

    cover (f_ended && f_bytes > 18'd2);
    cover (f_closed);
    cover (f_lone);
    cover (!f_in_line_q && roles_o[7:4] == RoleBs && !f_ended);
  end
end
