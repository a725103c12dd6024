// framer.sv: turns roles into each lane's bytes, before scrambling. Twin of framer.c.
`default_nettype none
module pnl_edp_framer (
  input  logic         clk_i,       // Link clock
  input  logic         rst_i,       // Synchronous
  input  logic [2:0]   lanes_i,
  input  logic [7:0]   roles_i,     // From pnl_edp_blanking, like the next three
  input  logic [11:0]  indices_i,
  input  logic         vblank_i,
  input  logic         no_video_i,
  input  logic [63:0]  pixels_i,    // From pnl_edp_packer
  input  logic [23:0]  mvid_i,      // Sampled at each BS
  input  logic [191:0] msa_i,       // Bytes 3 to 8 of the groups A to D, first byte on top
  input  logic [383:0] sdp_i,       // Byte i of lane n in byte i * lanes + n, byte 0 lowest
  output logic [7:0]   roles_o,
  output logic [1:0]   k_o,         // The same on all lanes
  output logic [63:0]  bytes_o      // Lane n in 16n+15:16n, first byte low
);
  `include "roles.svh"

  logic [23:0] mvid_q;

  // {K flag, byte} of a control symbol; 0 for data.
  function automatic logic [8:0] control(input logic [3:0] role);
    case (role)
      RoleBs:  control = 9'h1bc;
      RoleBe:  control = 9'h1fb;
      RoleFs:  control = 9'h1fe;
      RoleFe:  control = 9'h1f7;
      RoleSr:  control = 9'h11c;
      RoleBf:  control = 9'h17c;
      RoleSs:  control = 9'h15c;
      RoleSe:  control = 9'h1fd;
      default: control = 9'h000;
    endcase
  endfunction

  always_ff @(posedge clk_i) begin : two_symbols
    logic [3:0]  role, place;
    logic [5:0]  index, sdp_byte;
    logic [1:0]  turn, group;
    logic [4:0]  msa_byte;
    logic [8:0]  symbol;
    logic [23:0] mvid;
    logic [63:0] bytes;

    {place, sdp_byte, turn, group, msa_byte} = '0;
    mvid  = mvid_q;
    bytes = '0;
    for (int s = 0; s < 2; s++) begin
      role   = rst_i ? RoleDummy : roles_i[4*s+:4];
      index  = indices_i[6*s+:6];
      symbol = control(role);
      if (role == RoleBs || role == RoleSr) mvid = mvid_i;
      if (role == RoleVbid) symbol = {5'b00001, no_video_i, 2'b00, vblank_i};  // Audio is muted
      if (role == RoleMvid && !no_video_i) symbol = {1'b0, mvid[7:0]};

      if (role == RolePixel) begin
        bytes = bytes | (pixels_i & ({4{16'h00ff}} << 8 * s));
      end else if (role == RoleMsa) begin
        turn  = index >= 6'd27 ? 2'd3 : index >= 6'd18 ? 2'd2 : index >= 6'd9 ? 2'd1 : 2'd0;
        place = 4'(index - 6'd9 * 6'(turn));
        for (int n = 0; n < 4; n++) begin
          group    = turn * lanes_i[1:0] + 2'(n);
          msa_byte = 5'd26 - 5'd6 * 5'(group) - 5'(place);
          case (place)
            4'd0:    bytes[16*n+8*s+:8] = mvid[23:16];
            4'd1:    bytes[16*n+8*s+:8] = mvid[15:8];
            4'd2:    bytes[16*n+8*s+:8] = mvid[7:0];
            default: bytes[16*n+8*s+:8] = msa_i[8*msa_byte+:8];
          endcase
        end
      end else if (role == RoleSdp) begin
        for (int n = 0; n < 4; n++) begin
          sdp_byte = (index << lanes_i[2:1]) + 6'(n);
          if (3'(n) < lanes_i) bytes[16*n+8*s+:8] = sdp_i[8*sdp_byte+:8];
        end
      end else begin
        bytes = bytes | ({4{8'd0, symbol[7:0]}} << 8 * s);
      end
      roles_o[4*s+:4] <= role;
      k_o[s]          <= symbol[8];
    end
    bytes_o <= bytes;
    mvid_q  <= mvid;
  end
endmodule
`default_nettype wire
