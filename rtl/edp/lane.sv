// lane.sv: one main-link lane: its skew, then 8b/10b. Twin of lane.h.
`default_nettype none
module pnl_edp_lane #(
  parameter int SKEW = 0  // Clocks, of two symbols each
) (
  input  logic        clk_i,
  input  logic        rst_i,       // Synchronous; also holds an unused lane at 0
  input  logic [7:0]  roles_i,     // From pnl_edp_scrambler, like the next three
  input  logic [1:0]  k_i,
  input  logic [15:0] bytes_i,
  input  logic        negative_i,
  output logic [7:0]  roles_o,     // All outputs come SKEW + 1 clocks later
  output logic [1:0]  k_o,
  output logic [15:0] bytes_o,
  output logic [19:0] code_o
);
  typedef struct packed {
    logic        negative;
    logic [7:0]  roles;
    logic [1:0]  k;
    logic [15:0] bytes;
  } pair_t;

  localparam int PairBits = 27;

  pair_t entering, skewed;

  assign entering = {negative_i, roles_i, k_i, bytes_i};

  if (SKEW == 0) begin : g_direct
    assign skewed = entering;
  end else begin : g_delayed
    logic [PairBits*SKEW-1:0] line_q;
    assign skewed = line_q[PairBits*SKEW-1-:PairBits];
    always_ff @(posedge clk_i) begin
      line_q <= rst_i ? '0 : (line_q << PairBits) | (PairBits * SKEW)'(entering);
    end
  end

  pnl_edp_encoder u_encoder (
    .clk_i,
    .rst_i,
    .negative_i(skewed.negative),
    .k_i(skewed.k),
    .bytes_i(skewed.bytes),
    .code_o
  );

  always_ff @(posedge clk_i) begin
    roles_o <= rst_i ? '0 : skewed.roles;
    k_o     <= rst_i ? '0 : skewed.k;
    bytes_o <= rst_i ? '0 : skewed.bytes;
  end
endmodule
`default_nettype wire
