// blanking.sv: what follows each BS (VB-ID, MSA, a secondary packet) and the idle pattern.
// Twin of blanking.c.
`default_nettype none
module pnl_edp_blanking (
  input  logic        clk_i,       // Link clock
  input  logic        rst_i,       // Synchronous; the first BS after it is an SR, sent at once
  input  logic [2:0]  lanes_i,
  input  logic        enhanced_i,
  input  logic        sdp_i,       // Send a secondary packet after each MSA
  input  logic [7:0]  roles_i,     // From pnl_edp_pacer, like the next three
  input  logic        vblank_i,
  input  logic        last_i,
  input  logic        idle_i,
  output logic [7:0]  roles_o,     // A clock after roles_i
  output logic [11:0] indices_o,   // For RoleMsa and RoleSdp: which of the lane's bytes
  output logic        vblank_o,    // VB-ID bit 0
  output logic        no_video_o   // VB-ID bit 3
);
  `include "roles.svh"

  // The parts of the sequence, in order. Each is a bit of part_q, which is 0 outside it.
  localparam int Start    = 0;
  localparam int Ids      = 1;
  localparam int MsaOpen  = 2;
  localparam int Msa      = 3;
  localparam int MsaClose = 4;
  localparam int SdpOpen  = 5;
  localparam int Sdp      = 6;
  localparam int SdpClose = 7;
  localparam logic [7:0] Opening = 8'd1 << Start;

  logic [7:0]  part_q;
  logic [5:0]  index_q;
  logic [1:0]  id_q;       // 0 VB-ID, 1 Mvid, 2 Maud
  logic [8:0]  starts_q;   // Every 512th is a scrambler reset
  logic [11:0] silence_q;  // Clocks until the next idle BS
  logic        silent_q;   // silence_q is 0
  logic        msa_q;

  function automatic logic [5:0] last_index(input int part, input logic [2:0] lanes,
                                            input logic enhanced);
    case (part)
      Start:   last_index = enhanced ? 6'd3 : 6'd0;
      Ids:     last_index = lanes == 3'd1 ? 6'd11 : lanes == 3'd2 ? 6'd5 : 6'd2;
      MsaOpen: last_index = 6'd1;
      Msa:     last_index = lanes == 3'd1 ? 6'd35 : lanes == 3'd2 ? 6'd17 : 6'd8;
      Sdp:     last_index = lanes == 3'd1 ? 6'd47 : lanes == 3'd2 ? 6'd23 : 6'd11;
      default: last_index = 6'd0;
    endcase
  endfunction

  function automatic logic [3:0] role_in(input logic [7:0] part, input logic [3:0] paced,
                                         input logic [1:0] index, id, input logic resets);
    role_in = {4{part == '0}} & paced |
              {4{part[Start]}} & (index[0] != index[1] ? RoleBf : resets ? RoleSr : RoleBs) |
              {4{part[Ids]}} & (RoleVbid | 4'(id)) |
              {4{part[MsaOpen] || part[SdpOpen]}} & RoleSs |
              {4{part[Msa]}} & RoleMsa | {4{part[Sdp]}} & RoleSdp |
              {4{part[MsaClose] || part[SdpClose]}} & RoleSe;
  endfunction

  function automatic logic [1:0] next_id(input logic counts, input logic [1:0] id);
    next_id = counts ? {id == 2'd1, id == 2'd0} : id;
  endfunction

  // By part: whether it is sent at all, has one symbol, or is at its last symbol or the one before.
  logic [7:0] sent;
  logic [7:0] single;
  logic [7:0] at_last;
  logic [7:0] before_last;

  assign sent = ~(8'(!msa_q) << MsaOpen | 8'(!sdp_i) << SdpOpen);
  for (genvar part = 0; part < 8; part++) begin : g_part
    logic [5:0] last;
    assign last              = last_index(part, lanes_i, enhanced_i);
    assign single[part]      = last == '0;
    assign at_last[part]     = single[part] || index_q == last;
    assign before_last[part] = !single[part] && index_q == last - 6'd1;
  end

  // Symbol a is the clock's first, and b its second. To keep paths short, every sum and
  // comparison is made from the registers, and a's result only selects among them.
  logic [7:0] part_a, part_b;
  logic [7:0] ends_a, ends_b;
  logic [7:0] begins_b;
  logic [5:0] index_a, index_b;
  logic [5:0] index_on;
  logic [1:0] id_a, id_b;
  logic [8:0] starts;
  logic       bs_a;
  logic       opens_a, opens_b;
  logic       fresh_b;

  assign bs_a     = roles_i[3:0] == RoleBs;
  assign opens_a  = bs_a || (idle_i && silent_q);
  assign part_a   = opens_a ? Opening : part_q;
  assign index_a  = opens_a ? '0 : index_q;
  assign id_a     = opens_a ? '0 : id_q;
  assign ends_a   = opens_a ? Opening & single : part_q & at_last;

  assign opens_b  = roles_i[7:4] == RoleBs;
  assign begins_b = opens_b ? Opening : ends_a << 1 & sent;
  assign fresh_b  = opens_b || ends_a != '0 || part_a == '0;
  assign part_b   = opens_b ? Opening : begins_b | part_a & ~ends_a;
  assign index_b  = fresh_b ? '0 : opens_a ? 6'd1 : index_q + 6'd1;
  assign id_b     = opens_b ? '0 : next_id(part_a[Ids], id_a);
  assign ends_b   = begins_b & single | (opens_a || opens_b ? '0 : part_q & before_last);
  // The next index where no BS intervenes.
  assign index_on = {6{(part_q & ~at_last & ~before_last) != '0}} & (index_q + 6'd2) |
                    6'(((part_q & at_last) << 1 & sent & ~single) != '0);
  assign starts   = ends_a[Start] && ends_b[Start] ? starts_q + 9'd2
                  : ends_a[Start] || ends_b[Start] ? starts_q + 9'd1 : starts_q;

  always_ff @(posedge clk_i) begin
    indices_o <= {index_b, index_a};
    roles_o   <= rst_i ? {2{RoleDummy}} : {
      role_in(part_b, roles_i[7:4], index_b[1:0], id_b, starts_q == {9{ends_a[Start]}}),
      role_in(part_a, roles_i[3:0], index_a[1:0], id_a, starts_q == '0)
    };
    part_q   <= rst_i ? '0 : ends_b << 1 & sent | part_b & ~ends_b;
    index_q  <= opens_b ? 6'(enhanced_i) : opens_a ? (enhanced_i ? 6'd2 : 6'd1) : index_on;
    id_q     <= next_id(part_b[Ids], id_b);
    starts_q <= rst_i ? '0 : starts;

    silence_q <= silence_q - 12'd1;
    silent_q  <= silence_q == 12'd1;
    if (opens_a || opens_b) begin
      silence_q  <= 12'hfff;
      silent_q   <= 1'b0;
      msa_q      <= (bs_a || opens_b) && last_i;
      vblank_o   <= !(bs_a || opens_b) || vblank_i;
      no_video_o <= !(bs_a || opens_b);
    end
    if (rst_i) begin
      silence_q <= '0;
      silent_q  <= 1'b1;
    end
  end
endmodule
`default_nettype wire
