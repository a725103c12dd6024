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
      RoleBs:  control = 9'h1bc;  // K28.5
      RoleBe:  control = 9'h1fb;  // K27.7
      RoleFs:  control = 9'h1fe;  // K30.7
      RoleFe:  control = 9'h1f7;  // K23.7
      RoleSr:  control = 9'h11c;  // K28.0
      RoleBf:  control = 9'h17c;  // K28.3
      RoleSs:  control = 9'h15c;  // K28.2
      RoleSe:  control = 9'h1fd;  // K29.7
      default: control = 9'h000;
    endcase
  endfunction

  // A lane sends groups of nine bytes in turn: Mvid, then six of msa_i. As a table, this needs no
  // division by nine.
  function automatic logic [7:0] msa_byte(input logic [5:0] index, input logic [1:0] lane, lanes,
                                          input logic [23:0] mvid, input logic [191:0] msa);
    logic [1:0]  group;
    logic [71:0] nine;
    msa_byte = '0;
    for (int turn = 0; turn < 4; turn++) begin
      group = 2'(turn) * lanes + lane;
      nine  = {mvid, group[1] ? (group[0] ? msa[0+:48] : msa[48+:48])
                              : (group[0] ? msa[96+:48] : msa[144+:48])};
      for (int place = 0; place < 9; place++)
        msa_byte = msa_byte | (nine[8*(8-place)+:8] & {8{index == 6'(9 * turn + place)}});
    end
  endfunction

  always_ff @(posedge clk_i) begin : two_symbols
    logic [3:0]  role;
    logic [5:0]  index;
    logic [5:0]  sdp_byte;
    logic [8:0]  symbol;
    logic [23:0] mvid;
    logic [63:0] bytes;

    sdp_byte = '0;
    mvid     = mvid_q;
    bytes    = '0;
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
        for (int n = 0; n < 4; n++) begin
          bytes[16*n+8*s+:8] = msa_byte(index, 2'(n), lanes_i[1:0], mvid, msa_i);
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
