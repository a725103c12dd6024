// control_core.svh: the power order at the pins of pnl_control_core, whatever the panel answers.
// All inputs are free, but for edp_i, rates_i and aux_backlight_i, which are constant.
logic f_started = 1'b0;
logic f_video_ok;
logic [33:0] f_settings;
always_ff @(posedge clk_i) {f_started, f_settings, f_video_ok} <= {1'b1, edp_i, rates_i, aux_backlight_i, video_ok_o};

// Yosys joins these to the signals inside the instances.
(* hierconn *) wire [2:0]  \u_sequencer.rung_q ;
(* hierconn *) wire [4:0]  \u_link.state_q ;
(* hierconn *) wire [3:0]  \u_link.u_trainer.state_q ;
(* hierconn *) wire [1:0]  \u_link.u_aux.state_q ;
(* hierconn *) wire [15:0] \u_link.u_aux.timer_q ;
(* hierconn *) wire        \u_link.trained , \u_link.light_q , \u_link.aux_done , \u_link.u_aux.request_i ;

// Values of state_e in pnl_edp_link_core and in pnl_aux_master.
localparam logic [4:0] PowerDown = 8, Off = 9, AwaitHpd = 10, Train = 16, Video = 18, PollGap = 19,
                       Stop = 20, Asleep = 22, Failed = 23;
localparam logic [1:0] Rest = 0, Send = 2;

always_comb begin
  assume (f_started ? {edp_i, rates_i, aux_backlight_i} == f_settings : rst_i);
  if (f_started) begin
    // No signals without VDD.
    assert (vdd_en_o || {link_on_o, run_o, aux_drive_o, scl_pull_o, sda_pull_o, self_test_o, vled_en_o} == '0);
    // No backlight without its supply, or without video.
    assert (vled_en_o || {pwm_o, led_en_o} == '0);
    assert (f_video_ok || !led_en_o);

    // For the induction.
    assert (\u_sequencer.rung_q <= 3'd6);
    assert ({dim_ok_o, led_en_o, pwm_en, vled_en_o, link_en, vdd_en_o} == ~(6'h3f << \u_sequencer.rung_q ));
    assert ((pwm_busy || !pwm_o) && (vled_en_o || !pwm_busy));
    assert (\u_link.state_q <= Failed && (vdd_en_o || \u_link.state_q == Off));
    assert (\u_link.state_q != Off || !edp_run);
    assert (!edp_link_on || (\u_link.state_q != Off && \u_link.state_q != AwaitHpd && \u_link.state_q != Failed &&
                             \u_link.state_q != PowerDown));
    assert (\u_link.state_q == Train || (\u_link.u_trainer.state_q == '0 && !\u_link.trained ));
    assert (!\u_link.trained || \u_link.u_trainer.state_q == '0);
    assert (!\u_link.light_q || \u_link.state_q == Video || \u_link.state_q == PollGap ||
            \u_link.state_q == Stop || \u_link.state_q == Asleep);
    assert (\u_link.u_aux.state_q == Rest || \u_link.u_aux.request_i );
    assert (\u_link.u_aux.state_q == Send || !aux_drive_o);
    assert (!\u_link.aux_done || (\u_link.u_aux.state_q == Rest && \u_link.u_aux.timer_q != '0));
  end
end
