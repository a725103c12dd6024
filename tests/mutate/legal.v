// legal.v: the settings that a proof may assume. An input NAME of WIDTH bits passes through
// legal_NAME_WIDTH, which yields each of its legal values and no other, on any clock.
module legal_lanes_i_3 (input wire [2:0] any, output wire [2:0] legal);
  assign legal = any == 3'd2 || any == 3'd4 ? any : 3'd1;
endmodule

module legal_bpc_i_4 (input wire [3:0] any, output wire [3:0] legal);
  assign legal = any == 4'd8 || any == 4'd10 ? any : 4'd6;
endmodule

module legal_tu_size_i_7 (input wire [6:0] any, output wire [6:0] legal);
  assign legal = any[6:5] == 2'b01 ? any : 7'd64;
endmodule

module legal_mapping_i_3 (input wire [2:0] any, output wire [2:0] legal);
  assign legal = any[2] ? 3'd4 : any;
endmodule

module legal_training_i_3 (input wire [2:0] any, output wire [2:0] legal);
  assign legal = any[2] ? 3'd4 : any;
endmodule
