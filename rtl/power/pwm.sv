// pwm.sv: backlight PWM with no runt pulse, twin of pwm.c.
// The duty is sampled once per period. Switched off, it ends with the fall of a whole pulse.
`default_nettype none
module pnl_pwm (
  input  logic        clk_i,
  input  logic        rst_i,     // Synchronous
  input  logic        enable_i,
  input  logic [23:0] period_i,  // Clocks, at least 2
  input  logic [23:0] high_i,    // Clocks; clamped to the next two
  input  logic [23:0] least_i,   // At least 1
  input  logic [23:0] most_i,    // At most period_i
  output logic        level_o,
  output logic        busy_o
);
  logic [23:0] left_q, high_q;  // Clocks of this period and of this pulse, the present one included

  always_ff @(posedge clk_i) begin
    if (rst_i || (!enable_i && (!busy_o || (level_o && high_q == 24'd1)))) begin
      level_o <= 1'b0;
      busy_o  <= 1'b0;
    end else if (!busy_o || left_q == 24'd1) begin
      left_q  <= period_i;
      high_q  <= high_i < least_i ? least_i : high_i > most_i ? most_i : high_i;
      level_o <= 1'b1;
      busy_o  <= 1'b1;
    end else begin
      left_q <= left_q - 24'd1;
      if (level_o) high_q <= high_q - 24'd1;
      if (high_q == 24'd1) level_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
