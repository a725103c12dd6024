// ramp.sv: spreads steps_i levels over length_i positions without a divider, twin of ramp.h.
// It needs no reset: level_o counts only from the first restart.
`default_nettype none
module pnl_ramp #(
  parameter int BITS = 10
) (
  input  logic            clk_i,
  input  logic            restart_i,  // Go to position 0
  input  logic            advance_i,  // Go to the next position
  input  logic [10:0]     steps_i,
  input  logic [15:0]     length_i,
  output logic [BITS-1:0] level_o     // At position p: min(p, floor(p * steps / length))
);
  logic [16:0] error_q;  // Signed; not negative when the next position is a level higher
  logic [16:0] shortfall;

  assign shortfall = 17'(steps_i) - 17'(length_i);

  always_ff @(posedge clk_i) begin
    if (restart_i) begin
      level_o <= '0;
      error_q <= shortfall;
    end else if (advance_i && error_q[16]) begin
      error_q <= error_q + 17'(steps_i);
    end else if (advance_i) begin
      level_o <= level_o + BITS'(1);
      if (shortfall[16]) error_q <= error_q + shortfall;
    end
  end
endmodule
`default_nettype wire
