// sequencer.sv: switches a panel on and off in order, twin of sequencer.c.
// The outputs are the rungs of a ladder: VDD, link, LED supply, PWM, LED enable, dimming. It moves
// one rung at a time, and a descent that has begun goes all the way down.
`default_nettype none
module pnl_sequencer #(
  parameter int BITS = 32
) (
  input  logic              clk_i,
  input  logic              rst_i,         // Synchronous; the whole off time follows it
  input  logic              request_i,     // May fall at any moment
  input  logic [6*BITS-1:0] up_i,          // Clocks on rung n before the next; rung 0, off, lowest
  input  logic [4*BITS-1:0] down_i,        // Clocks on rungs 1 to 4 before the one below
  input  logic              video_ok_i,    // The panel has a picture; without it, back to rung 2
  input  logic              link_quiet_i,  // The link has stopped
  input  logic              pwm_quiet_i,   // The last pulse has ended
  output logic              vdd_o,
  output logic              link_o,
  output logic              vled_o,
  output logic              pwm_o,
  output logic              led_o,
  output logic              dim_o          // The duty may now be low
);
  // The rung is a count of the outputs that are on, so it is stepped and compared as a number.
  localparam logic [2:0] Off  = 0;
  localparam logic [2:0] Vdd  = 1;
  localparam logic [2:0] Link = 2;
  localparam logic [2:0] Vled = 3;
  localparam logic [2:0] Pwm  = 4;
  localparam logic [2:0] Led  = 5;
  localparam logic [2:0] Dim  = 6;

  logic [2:0]      rung_q, rung_d;
  logic [BITS-1:0] waited_q;
  logic            leaving_q, leaving;      // On the way down to Off
  logic            darkening_q, darkening;  // On the way down to Link, for lack of video
  logic            descending;
  logic            held;
  logic            due;                     // This rung's time is over

  assign leaving    = rung_q != Off && (leaving_q || !request_i);
  assign darkening  = rung_q > Link && (darkening_q || !video_ok_i);
  assign descending = leaving || darkening;

  // While a rung is held, or as the direction turns, its time does not count.
  assign held = descending != (leaving_q || darkening_q) ||
                (descending ? (rung_q == Vled && !pwm_quiet_i) || (rung_q == Vdd && !link_quiet_i)
                            : rung_q == Link && !video_ok_i);

  always_comb begin
    due = 1'b0;
    for (int n = 0; n < 6; n++) begin
      if (!descending && rung_q == 3'(n)) due = waited_q >= up_i[n*BITS+:BITS];
    end
    for (int n = 0; n < 4; n++) begin
      if (descending && rung_q == 3'(n + 1)) due = waited_q >= down_i[n*BITS+:BITS];
    end

    rung_d = rung_q;
    if (descending && rung_q >= Led) rung_d = Pwm;
    else if (descending && due && !held) rung_d = rung_q - 3'd1;
    else if (due && !held && request_i) rung_d = rung_q + 3'd1;
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      rung_q      <= Off;
      waited_q    <= '0;
      leaving_q   <= 1'b0;
      darkening_q <= 1'b0;
      vdd_o       <= '0;
      link_o      <= '0;
      vled_o      <= '0;
      pwm_o       <= '0;
      led_o       <= '0;
      dim_o       <= '0;
    end else begin
      rung_q      <= rung_d;
      leaving_q   <= leaving && rung_d != Off;
      darkening_q <= darkening && rung_d > Link;
      if (held || rung_d != rung_q) waited_q <= '0;
      else if (waited_q != '1) waited_q <= waited_q + BITS'(1);
      vdd_o  <= rung_d >= Vdd;
      link_o <= rung_d >= Link;
      vled_o <= rung_d >= Vled;
      pwm_o  <= rung_d >= Pwm;
      led_o  <= rung_d >= Led;
      dim_o  <= rung_d == Dim;
    end
  end
endmodule
`default_nettype wire
