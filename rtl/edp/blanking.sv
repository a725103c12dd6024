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

  // The parts of the sequence, in order.
  localparam logic [3:0] None = 0, Start = 1, Ids = 2, MsaOpen = 3, Msa = 4, MsaClose = 5,
                         SdpOpen = 6, Sdp = 7, SdpClose = 8;

  logic [3:0]  part_q;
  logic [5:0]  index_q;
  logic [1:0]  id_q;       // 0 VB-ID, 1 Mvid, 2 Maud
  logic [8:0]  starts_q;   // Every 512th is a scrambler reset
  logic [11:0] silence_q;  // Clocks until the next idle BS
  logic        msa_q;

  function automatic logic [5:0] last_index(input logic [3:0] part, input logic [2:0] lanes,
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

  always_ff @(posedge clk_i) begin : two_symbols
    logic [3:0] part, role;
    logic [5:0] index;
    logic [1:0] id;
    logic [8:0] starts;
    logic       idle_start, line_end;

    part   = part_q;
    index  = index_q;
    id     = id_q;
    starts = starts_q;
    silence_q <= silence_q - 12'd1;
    for (int s = 0; s < 2; s++) begin
      role       = roles_i[4*s+:4];
      line_end   = role == RoleBs;
      idle_start = s == 0 && idle_i && silence_q == '0;
      if (line_end || idle_start) begin
        part  = Start;
        index = '0;
        id    = '0;
        silence_q  <= '1;
        msa_q      <= line_end && last_i;
        vblank_o   <= !line_end || vblank_i;
        no_video_o <= !line_end;
      end
      indices_o[6*s+:6] <= index;
      if (part != None) begin
        case (part)
          Start:            role = index[0] != index[1] ? RoleBf : starts == '0 ? RoleSr : RoleBs;
          Ids:              role = RoleVbid + 4'(id);
          MsaOpen, SdpOpen: role = RoleSs;
          Msa:              role = RoleMsa;
          Sdp:              role = RoleSdp;
          default:          role = RoleSe;
        endcase
        if (part == Ids) id = id == 2'd2 ? 2'd0 : id + 2'd1;
        if (index != last_index(part, lanes_i, enhanced_i)) begin
          index = index + 6'd1;
        end else begin
          index = '0;
          if (part == Start) starts = starts + 9'd1;
          if ((part == Ids && !msa_q) || (part == MsaClose && !sdp_i) || part == SdpClose) begin
            part = None;
          end else begin
            part = part + 4'd1;
          end
        end
      end
      roles_o[4*s+:4] <= rst_i ? RoleDummy : role;
    end
    part_q   <= rst_i ? None : part;
    index_q  <= index;
    id_q     <= id;
    starts_q <= rst_i ? '0 : starts;
    if (rst_i) silence_q <= '0;
  end
endmodule
`default_nettype wire
