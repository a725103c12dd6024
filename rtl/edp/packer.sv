// packer.sv: cuts each lane's string of pixel bits into bytes, twin of packer.c.
`default_nettype none
module pnl_edp_packer (
  input  logic         clk_i,     // Link clock
  input  logic         rst_i,     // Synchronous
  input  logic [3:0]   bpc_i,
  input  logic [15:0]  groups_i,  // Pixels per lane and line
  input  logic [7:0]   roles_i,   // From pnl_edp_pacer
  output logic         read_o,    // Takes group_i out of the FIFO
  input  logic [119:0] group_i,
  output logic [63:0]  bytes_o    // A clock after roles_i. Lane n in 16n+15:16n, first byte low.
);
  `include "roles.svh"

  logic [127:0] spare_q;  // Per lane, 32 bits: those not yet sent, packed from the top
  logic [3:0]   pairs_q;  // How many they are, in twos
  logic [15:0]  left_q;   // Groups that this line has yet to read
  logic         more_q;   // left_q is not 0
  logic [3:0]   pairs, after;
  logic [1:0]   wanted;   // Bytes
  logic         start, first, second;

  assign start  = roles_i[3:0] == RoleBe;
  assign first  = roles_i[3:0] == RolePixel;
  assign second = roles_i[7:4] == RolePixel;
  assign wanted = {first && second, first != second};
  assign pairs  = start ? '0 : pairs_q;
  assign after  = {pairs[3:2] - wanted, pairs[1:0]};
  assign read_o = start ? second && groups_i != '0
                        : more_q && !pairs_q[3] && (wanted[1] || (wanted[0] && !pairs_q[2]));

  always_ff @(posedge clk_i) begin : cut
    logic [47:0] bits;
    bits = '0;
    if (rst_i) begin
      pairs_q <= '0;
      left_q  <= '0;
      more_q  <= '0;
    end else if (start || wanted != '0) begin
      for (int n = 0; n < 4; n++) begin
        bits = start ? '0 : {spare_q[32*n+:32], 16'd0};
        if (read_o) bits = bits | ({group_i[30*n+:30], 18'd0} >> {pairs[2:0], 1'b0});
        bytes_o[16*n+:16] <= {wanted[1] ? bits[39:32] : bits[47:40], bits[47:40]};
        spare_q[32*n+:32] <= wanted[1] ? bits[31:0] : wanted[0] ? bits[39:8] : bits[47:16];
      end
      // To keep paths short, read_o only selects among sums that are made without it.
      pairs_q <= read_o ? after + bpc_i + (bpc_i >> 1) : after;
      if (start) begin
        left_q <= read_o ? groups_i - 16'd1 : groups_i;
        more_q <= read_o ? groups_i != 16'd1 : groups_i != '0;
      end else if (read_o) begin
        left_q <= left_q - 16'd1;
        more_q <= left_q != 16'd1;
      end
    end
  end
endmodule
`default_nettype wire
