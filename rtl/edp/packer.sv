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
  logic [4:0]   count_q;  // How many they are
  logic [15:0]  left_q;   // Groups that this line has yet to read
  logic [4:0]   count, wanted;
  logic [15:0]  left;
  logic         start;

  assign start  = roles_i[3:0] == RoleBe;
  assign count  = start ? '0 : count_q;
  assign left   = start ? groups_i : left_q;
  assign wanted = {2'(roles_i[3:0] == RolePixel) + 2'(roles_i[7:4] == RolePixel), 3'd0};
  assign read_o = count < wanted && left != '0;

  always_ff @(posedge clk_i) begin : cut
    logic [47:0] bits;
    bits = '0;
    if (rst_i) begin
      count_q <= '0;
      left_q  <= '0;
    end else if (start || wanted != '0) begin
      for (int n = 0; n < 4; n++) begin
        bits = start ? '0 : {spare_q[32*n+:32], 16'd0};
        if (read_o) bits = bits | ({group_i[30*n+:30], 18'd0} >> count[3:0]);
        bytes_o[16*n+:16] <= {wanted[4] ? bits[39:32] : bits[47:40], bits[47:40]};
        spare_q[32*n+:32] <= wanted[4] ? bits[31:0] : wanted[3] ? bits[39:8] : bits[47:16];
      end
      count_q <= count - wanted + (read_o ? 5'd3 * 5'(bpc_i) : 5'd0);
      left_q  <= left - 16'(read_o);
    end
  end
endmodule
`default_nettype wire
