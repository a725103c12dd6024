// blanking.svh: pnl_edp_blanking turns each BS into one start of blanking, and hides no pixel.
// Lanes and framing are constant. After a BS come dummies for as long as what follows it may take:
// pnl_edp_budget() refuses a mode that has less. The rest is what pacer.svh proves.
logic       f_started = 1'b0, f_was_reset, f_idle;
logic [3:0] f_settings;
logic [7:0] f_paced;
always_ff @(posedge clk_i) begin
  {f_started, f_settings, f_was_reset} <= {1'b1, lanes_i, enhanced_i, rst_i};
  {f_paced, f_idle} <= rst_i ? '0 : {roles_i, idle_i};
end

// Symbols in the parts from `first` on, with or without the MSA and its packet.
function automatic logic [6:0] f_length(input int first, input logic msa);
  f_length = '0;
  if (first <= Start) f_length += enhanced_i ? 7'd4 : 7'd1;
  if (first <= Ids) f_length += 7'd12 >> lanes_i[2:1];
  if (msa && first <= MsaOpen) f_length += 7'd2;
  if (msa && first <= Msa) f_length += 7'd36 >> lanes_i[2:1];
  if (msa && first <= MsaClose) f_length += 7'd1;
  if (msa && first <= SdpOpen) f_length += 7'd1;
  if (msa && first <= Sdp) f_length += 7'd48 >> lanes_i[2:1];
  if (msa && first <= SdpClose) f_length += 7'd1;
endfunction

logic [6:0] f_room_q, f_room;  // Dummies that are still due at the input
logic       f_legal;

always_comb begin
  {f_room, f_legal} = {f_room_q, 1'b1};
  for (int s = 0; s < 2; s++) begin
    f_legal &= roles_i[4*s+:4] <= RoleFe && (roles_i[4*s+:4] == RoleDummy || (f_room == '0 && !idle_i));
    if (s == 0 ? opens_a : opens_b) f_room = f_length(Start, last_i && !idle_i);
    if (f_room != '0) f_room -= 7'd1;
  end
end

// A receiver's state before this clock's two symbols, and after them.
logic [1:0] f_mark_q, f_mark;      // Place in BS BF BF BS
logic [8:0] f_count_q, f_count;
logic       f_wrapped_q, f_one_bs, f_resets, f_passed;

always_comb begin : f_parse
  logic [3:0] role, paced;
  logic       is_start;
  {f_mark, f_count, f_one_bs, f_resets, f_passed} = {f_mark_q, f_count_q, 3'b111};
  for (int s = 0; s < 2; s++) begin
    {role, paced} = {roles_o[4*s+:4], f_paced[4*s+:4]};
    is_start      = role == RoleBs || role == RoleSr;
    case (f_mark)
      2'd0:    f_one_bs &= role != RoleBf && (is_start == (paced == RoleBs) || (f_idle && s == 0));
      2'd3:    f_one_bs &= is_start && paced != RoleBs;
      default: f_one_bs &= role == RoleBf && paced != RoleBs;
    endcase
    if (is_start) f_resets &= (role == RoleSr) == (f_count == '0);
    if (paced != RoleBs && (paced != RoleDummy || (role <= RoleFe && role != RoleBs))) f_passed &= role == paced;

    if (enhanced_i ? f_mark == 2'd3 : is_start) f_count += 9'd1;
    if (enhanced_i && (is_start || f_mark != '0)) f_mark += 2'd1;
  end
end

always_ff @(posedge clk_i)
  {f_room_q, f_mark_q, f_count_q, f_wrapped_q} <= rst_i ? '0 : {f_room, f_mark, f_count, f_wrapped_q || f_count[8]};

`ifdef LONG_TRACE
// Only to find a trace that is 512 lines long: the shortest lines drive the inputs.
assign {rst_i, lanes_i, enhanced_i, sdp_i, vblank_i, last_i, idle_i} = {!f_started, 3'd4, 5'd0};
assign roles_i = f_started && f_room_q == '0 ? {RoleBs, RolePixel} : '0;
`endif

always_comb begin
  assume (f_started ? {lanes_i, enhanced_i} == f_settings : rst_i);
  assume (lanes_i == 3'd1 || lanes_i == 3'd2 || lanes_i == 3'd4);
  if (f_started) begin
    assume (f_legal);

    // One BS or SR for each line, with BF BF and a second one in enhanced framing; else only in idle.
    one_bs: assert (f_one_bs);
    // It is SR the first time and each 512th after, and never else.
    resets: assert (f_resets);
    // Pixels, BE, FS and FE come out in their places, and none is added.
    passed: assert (f_passed);

    // For the induction.
    assert (f_count == starts_q && f_mark == (part_q[Start] ? index_q[1:0] : 2'd0));
    assert ((part_q & (part_q - 8'd1)) == '0 && (msa_q || part_q >> MsaOpen == '0));
    assert (!part_q[Start] || index_q != '0);
    for (int part = 0; part < 8; part++) begin
      if (part_q[part]) begin
        assert (index_q <= last_index(part, lanes_i, enhanced_i));
        assert (f_length(part, msa_q) - 7'(index_q) <= f_room_q);
      end
    end
    assert (f_room_q == '0 || (!silent_q && silence_q > 12'(f_room_q)));

`ifdef LONG_TRACE
    cover (f_wrapped_q && roles_o[7:4] == RoleSr);
`else
    cover (f_mark_q == 2'd3 && roles_o[3:0] == RoleBs && !f_was_reset);
    cover (f_count == 9'd2 && roles_o == {RolePixel, RoleBe});
    cover (roles_o[3:0] == RoleSdp);
`endif
  end
end
