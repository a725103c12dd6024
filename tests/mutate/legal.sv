// legal.sv: the settings that a proof may assume. An input NAME of WIDTH bits passes through
// legal_NAME_WIDTH, which yields each of its legal values and no other.

// The number of lanes is also constant: it is chosen in the first step, from registers of zero.
module legal_lanes_i_3 (input wire step, input wire [2:0] any, output wire [2:0] legal);
  reg  [2:0] kept;
  wire [2:0] chosen = kept != 3'd0 ? kept : any;
  assign legal = chosen == 3'd2 || chosen == 3'd4 ? chosen : 3'd1;
  always @(posedge step) kept <= legal;
endmodule

module legal_bpc_i_4 (input wire [3:0] any, output wire [3:0] legal);
  assign legal = any == 4'd8 || any == 4'd10 ? any : 4'd6;
endmodule

// The size of a transfer unit is constant too.
module legal_tu_size_i_7 (input wire step, input wire [6:0] any, output wire [6:0] legal);
  reg  [6:0] kept;
  wire [6:0] chosen = kept != 7'd0 ? kept : any;
  assign legal = chosen[6:5] == 2'b01 ? chosen : 7'd64;
  always @(posedge step) kept <= legal;
endmodule

module legal_mapping_i_3 (input wire [2:0] any, output wire [2:0] legal);
  assign legal = any[2] ? 3'd4 : any;
endmodule

module legal_training_i_3 (input wire [2:0] any, output wire [2:0] legal);
  assign legal = any[2] ? 3'd4 : any;
endmodule

// The framer as the transmitter uses it: an index stays inside its packet, which tests/formal proves
// of pnl_edp_blanking, and a lane that is not in use is held in reset. Proofs take this in its place.
module used_pnl_edp_framer (
  input  logic         clk_i, rst_i, vblank_i, no_video_i,
  input  logic [2:0]   lanes_i,
  input  logic [7:0]   roles_i,
  input  logic [11:0]  indices_i,
  input  logic [63:0]  pixels_i,
  input  logic [23:0]  mvid_i,
  input  logic [191:0] msa_i,
  input  logic [383:0] sdp_i,
  output logic [7:0]   roles_o,
  output logic [1:0]   k_o,
  output logic [63:0]  bytes_o
);
  `include "roles.svh"

  logic [11:0] indices;
  logic [63:0] bytes;

  for (genvar s = 0; s < 2; s++) begin : g_symbol
    wire [3:0] role  = roles_i[4*s+:4];
    wire [5:0] index = indices_i[6*s+:6], length = (role == RoleMsa ? 6'd36 : 6'd48) >> lanes_i[2:1];
    assign indices[6*s+:6] = (role == RoleMsa || role == RoleSdp) && index >= length ? '0 : index;
  end

  pnl_edp_framer u_framer (
    .clk_i, .rst_i, .lanes_i, .roles_i, .indices_i(indices), .vblank_i, .no_video_i, .pixels_i, .mvid_i, .msa_i,
    .sdp_i, .roles_o, .k_o, .bytes_o(bytes)
  );
  assign bytes_o = bytes & {{32{lanes_i[2]}}, {16{!lanes_i[0]}}, 16'hffff};
endmodule
