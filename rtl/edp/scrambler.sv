// scrambler.sv: scrambles all lanes, or sends a training pattern instead. Twin of scrambler.c.
`default_nettype none
module pnl_edp_scrambler (
  input  logic        clk_i,       // Link clock
  input  logic        rst_i,       // Synchronous
  input  logic        assr_i,      // Seed FFFE instead of FFFF
  input  logic [1:0]  training_i,  // 0 none, else TPS1 to TPS3
  input  logic [7:0]  roles_i,     // From pnl_edp_framer, like the next two
  input  logic [1:0]  k_i,
  input  logic [63:0] bytes_i,
  output logic [7:0]  roles_o,
  output logic [1:0]  k_o,
  output logic [63:0] bytes_o,
  output logic        negative_o   // The first symbol must be sent at negative disparity
);
  `include "roles.svh"

  localparam logic [1:0] Tps1 = 1;
  localparam logic [1:0] Tps2 = 2;
  localparam logic [1:0] Tps3 = 3;
  localparam logic [7:0] D10_2 = 8'h4a;
  localparam logic [7:0] D11_6 = 8'hcb;
  localparam logic [7:0] D30_3 = 8'h7e;
  localparam logic [7:0] K28_5 = 8'hbc;

  logic [15:0] lfsr_q;
  logic [4:0]  step_q;      // Clock within the training pattern
  logic [1:0]  training_q;

  // Eight steps at once: no tap is high enough to reach the output within them.
  function automatic logic [15:0] advance(input logic [15:0] lfsr);
    logic [15:0] out;
    out     = lfsr >> 8;
    advance = (lfsr << 8) ^ out ^ (out << 3) ^ (out << 4) ^ (out << 5);
  endfunction

  // {K flags, second byte, first byte}.
  function automatic logic [17:0] training_pair(input logic [1:0] pattern, input logic [4:0] step);
    training_pair = {2'b00, D10_2, D10_2};
    if (pattern == Tps2 && step < 5'd2) training_pair = {2'b01, D11_6, K28_5};
    if (pattern == Tps3 && (step < 5'd2 || step == 5'd6)) training_pair = {2'b11, K28_5, K28_5};
    if (pattern == Tps3 && step > 5'd6) training_pair = {2'b00, D30_3, D30_3};
  endfunction

  always_ff @(posedge clk_i) begin : two_symbols
    logic [15:0] lfsr, key;
    logic [17:0] pair;
    logic [4:0]  step;

    lfsr = lfsr_q;
    for (int s = 0; s < 2; s++) begin
      key[8*s+:8] = k_i[s] ? 8'd0 : {lfsr[8], lfsr[9], lfsr[10], lfsr[11],
                                     lfsr[12], lfsr[13], lfsr[14], lfsr[15]};
      lfsr = roles_i[4*s+:4] == RoleSr ? {15'h7fff, !assr_i} : advance(lfsr);
    end
    step = training_i == training_q ? step_q : '0;
    pair = '0;

    lfsr_q     <= rst_i ? 16'hffff : lfsr;
    training_q <= rst_i ? '0 : training_i;
    if (rst_i) begin
      step_q     <= '0;
      roles_o    <= '0;
      k_o        <= '0;
      bytes_o    <= '0;
      negative_o <= '0;
    end else if (training_i != '0) begin
      pair = training_pair(training_i, step);
      step_q     <= step == (training_i == Tps3 ? 5'd16 : 5'd4) ? '0 : step + 5'd1;
      roles_o    <= {2{RoleTraining}};
      k_o        <= pair[17:16];
      bytes_o    <= {4{pair[15:0]}};
      negative_o <= training_i != Tps1 && step == '0;
    end else begin
      roles_o    <= roles_i;
      k_o        <= k_i;
      bytes_o    <= bytes_i ^ {4{key}};
      negative_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
