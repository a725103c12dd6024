// retimer.sv: brings a dual link's words from the pixel clock to the word clock, which is exactly
// half of it, at any phase.
`default_nettype none
module pnl_lvds_retimer #(
  parameter int WIDTH = 56
) (
  input  logic             pix_clk_i,
  input  logic             rst_i,       // From a register of pix_clk_i
  input  logic             toggle_i,    // From pnl_lvds_mapper, like words_i
  input  logic [WIDTH-1:0] words_i,
  input  logic             word_clk_i,
  output logic [WIDTH-1:0] words_o      // 0 until the first has come through
);
  logic [WIDTH-1:0] ring_q[4];
  logic [1:0]       in_q, out_q;
  logic             toggle_q;
  logic             empty_q;
  logic             waiting;

  always_ff @(posedge pix_clk_i) begin
    toggle_q <= toggle_i;
    empty_q  <= rst_i || (empty_q && toggle_i == toggle_q);
    if (rst_i) in_q <= '0;
    else if (toggle_i != toggle_q) in_q <= in_q + 2'd1;
    if (toggle_i != toggle_q) ring_q[in_q] <= words_i;
  end

  // An entry stands for four word clocks, and is read in the third.
  pnl_reset_bridge #(.STAGES(2)) u_start (
    .clk_i(word_clk_i),
    .rst_i(empty_q),
    .rst_o(waiting)
  );

  always_ff @(posedge word_clk_i) begin
    out_q   <= waiting ? '0 : out_q + 2'd1;
    words_o <= waiting ? '0 : ring_q[out_q];
  end
endmodule
`default_nettype wire
