// sequencer.svh: properties of pnl_sequencer. All inputs are free, the delays included.
logic f_started = 1'b0;
always_ff @(posedge clk_i) f_started <= 1'b1;

// The outputs, and what the clock before saw.
logic [5:0]        f_on, f_was_on;
logic              f_rst, f_request, f_video_ok, f_link_quiet, f_pwm_quiet;
logic [6*BITS-1:0] f_up;
logic [4*BITS-1:0] f_down;
logic [BITS-1:0]   f_dwell, f_dwelt;  // Clocks for which f_on, and f_was_on, had stood

assign f_on    = {dim_o, led_o, pwm_o, vled_o, link_o, vdd_o};
assign f_dwell = f_rst || f_on != f_was_on ? '0 : f_dwelt + BITS'(f_dwelt != '1);

always_ff @(posedge clk_i) begin
  {f_was_on, f_dwelt, f_up, f_down} <= {f_on, f_dwell, up_i, down_i};
  {f_rst, f_request, f_video_ok}    <= {rst_i, request_i, video_ok_i};
  {f_link_quiet, f_pwm_quiet}       <= {link_quiet_i, pwm_quiet_i};
end

always_comb begin
  assume (f_started || rst_i);
  if (f_started) begin
    // No output is on without all those below it: so no signals without VDD.
    assert ((f_on >> 1 & ~f_on) == '0);
    // No backlight without video.
    assert (f_video_ok || (!led_o && (f_on & ~f_was_on) >> 2 == '0));

    // For the induction.
    assert (rung_q <= Dim && f_on == ~(6'h3f << rung_q));
    assert (waited_q <= f_dwell);
  end
  if (f_started && !f_rst) begin
    for (int n = 0; n < 6; n++)
      if (f_on[n] && !f_was_on[n]) assert (f_request && f_on >> 1 == f_was_on && f_dwelt >= f_up[n*BITS+:BITS]);
    for (int n = 0; n < 4; n++)
      if (!f_on[n] && f_was_on[n]) assert (f_was_on >> 1 == f_on && f_dwelt >= f_down[n*BITS+:BITS]);
    // A supply falls only after its signals have stopped.
    assert (vdd_o || !f_was_on[0] || f_link_quiet);
    assert (vled_o || !f_was_on[2] || f_pwm_quiet);

    cover (dim_o);
    cover (f_was_on[0] && !vdd_o);
  end
end
