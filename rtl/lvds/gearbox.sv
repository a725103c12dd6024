// gearbox.sv: 14:2 gearbox, for 7:1 LVDS through DDR output cells. Twin of gearbox.h.
// fast_clk_i is exactly 3.5 times word_clk_i, at any phase. A pair of words stands for seven fast
// clocks and is taken in the fourth, so the phase may also drift by three of them either way.
`default_nettype none
module pnl_lvds_gearbox #(
  parameter int LANES = 4
) (
  input  logic               word_clk_i,
  input  logic               rst_i,       // Synchronous to word_clk_i; the outputs drain to 0
  input  logic [7*LANES-1:0] words_i,     // Lane n in 7n+6:7n; bit 6 goes first
  input  logic               fast_clk_i,
  output logic [LANES-1:0]   first_o,     // The two bits of this fast clock
  output logic [LANES-1:0]   second_o
);
  logic                odd_q;
  logic                empty_q;
  logic [7*LANES-1:0]  even_q;
  logic [14*LANES-1:0] pair_q;  // {earlier words, later words}
  logic [6:0]          turn_q;  // One-hot
  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [1:0] idle_q;

  always_ff @(posedge word_clk_i) begin
    odd_q   <= !rst_i && !odd_q;
    empty_q <= rst_i || (empty_q && !odd_q);
    even_q  <= words_i;
    if (odd_q) pair_q <= {even_q, words_i};
  end

  always_ff @(posedge fast_clk_i) begin
    idle_q <= {idle_q[0], empty_q};
    turn_q <= idle_q[1] ? 7'd1 : {turn_q[5:0], turn_q[6]};
  end

  for (genvar n = 0; n < LANES; n++) begin : g_lane
    logic        load_q;
    logic [13:0] shift_q;

    assign {first_o[n], second_o[n]} = shift_q[13:12];

    // Each lane keeps its own copy, since one net to all of them would be the slowest path.
    (* keep *) always_ff @(posedge fast_clk_i) load_q <= turn_q[0] && !idle_q[1];

    // A mask, since a multiplexer would become a reset, which splits the registers of a tile.
    always_ff @(posedge fast_clk_i)
      shift_q <= ({pair_q[7*(LANES+n)+:7], pair_q[7*n+:7]} & {14{load_q}}) | (shift_q << 2);
  end
endmodule
`default_nettype wire
