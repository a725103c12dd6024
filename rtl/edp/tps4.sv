// tps4.sv: puts training pattern 4 in front of the scrambler, twin of tps4.h.
// Its period is SR BS BS SR and 248 bytes of zero, which the scrambler treats as any other data.
`default_nettype none
module pnl_edp_tps4 (
  input  logic        clk_i,      // Link clock
  input  logic        rst_i,      // Synchronous
  input  logic        enable_i,   // Else the next three pass through
  input  logic [7:0]  roles_i,
  input  logic [1:0]  k_i,
  input  logic [63:0] bytes_i,
  output logic [7:0]  roles_o,
  output logic [1:0]  k_o,
  output logic [63:0] bytes_o,
  output logic        negative_o  // A period starts. It is a clock late, like the scrambler.
);
  `include "roles.svh"

  localparam logic [7:0] Sr = 8'h1c;
  localparam logic [7:0] Bs = 8'hbc;

  logic [6:0] step_q;

  assign {roles_o, k_o, bytes_o} = !enable_i      ? {roles_i, k_i, bytes_i}
                                 : step_q == 7'd0 ? {RoleBs, RoleSr, 2'b11, {4{Bs, Sr}}}
                                 : step_q == 7'd1 ? {RoleSr, RoleBs, 2'b11, {4{Sr, Bs}}}
                                 : {{2{RoleTraining}}, 66'd0};

  always_ff @(posedge clk_i) begin
    step_q     <= rst_i || !enable_i || step_q == 7'd125 ? '0 : step_q + 7'd1;
    negative_o <= !rst_i && enable_i && step_q == '0;
  end
endmodule
`default_nettype wire
