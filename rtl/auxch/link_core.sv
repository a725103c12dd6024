// link_core.sv: an eDP link's life: HPD, capabilities, EDID, training, video, backlight, IRQs and PSR1.
// Twin of link_manager.c. No state waits without a bound, but for the request to change.
`default_nettype none
module pnl_edp_link_core #(
  parameter int CLOCKS_PER_US = 8,
  parameter int EDID_EXTENSIONS = 15   // The most blocks after the first that are read, 0 to 15
) (
  input  logic        clk_i,
  input  logic        rst_i,           // Synchronous
  input  logic        enable_i,
  input  logic        psr_i,           // Ask the panel to refresh itself, if it can
  input  logic        hpd_i,           // Already synchronized, like the next three
  input  logic        aux_i,
  input  logic        tx_idle_i,       // From the transmitter
  input  logic        pll_ready_i,     // The transceiver runs at rate_o. If it falls, the link trains anew.
  input  logic [31:0] rates_i,         // Those that the source has and the mode fits; see rates.svh
  input  logic [4:0]  first_rate_i,    // The panel's lowest from here up is tried first, else its highest
  input  logic [2:0]  lanes_i,
  input  logic        enhanced_i, assr_i, spread_i, vrr_i, tps4_i,  // Each is used if the panel states it
  input  logic [1:0]  most_swing_i, most_emphasis_i,                // The transceiver's highest levels
  input  logic [31:0] hpd_blind_i,     // Clocks for which HPD is ignored at first
  input  logic [31:0] hpd_patience_i,  // Clocks to wait for HPD, and again for the first answer
  input  logic [31:0] before_training_i, training_time_i, before_video_i,  // Clocks, at least
  input  logic [15:0] vblank_us_i,     // The mode's vertical blanking less one line, for self refresh
  input  logic        aux_backlight_i, // Use AUX for what the panel states; see pnl_edp_backlight
  input  logic        light_on_i,
  input  logic [15:0] brightness_i,
  input  logic [23:0] light_cycles_i,
  output logic        aux_drive_o, aux_o,
  output logic        link_on_o,       // Low: hold the transmitter in reset; its clock may stop
  output logic [4:0]  rate_o,          // In 0.27 Gb/s; 0 while no link is wanted
  output logic [2:0]  pattern_o,
  output logic [1:0]  swing_o, emphasis_o,
  output logic        enhanced_o, assr_o, spread_o, vrr_o,  // As agreed; steady while rate_o is not 0
  output logic        run_o,
  output logic        vsc_send_o, vsc_active_o,
  output logic        video_ok_o,      // The panel has a picture, from the link or its own store
  output logic        quiet_o,
  output logic [3:0]  failure_o,       // Holds until enable_i falls
  output logic        edid_clear_o, edid_valid_o,  // See pnl_edp_edid_reader
  output logic [7:0]  edid_byte_o,
  output logic [10:0] edid_index_o,
  output logic        edid_busy_o, edid_failed_o
);
  `include "failures.svh"

  // Those up to PowerDown make an AUX request of their own.
  localparam logic [4:0] Wake = 0, SetPsr = 1, ReadIrq = 2, ClearIrq = 3, ReadPsrError = 4, ClearPsrError = 5,
                         DropPsr = 6, Poll = 7, PowerDown = 8, Off = 9, AwaitHpd = 10, Caps = 11, Recheck = 12,
                         Edid = 13, Pause = 14, Launch = 15, Train = 16, Lead = 17, Video = 18, PollGap = 19,
                         Stop = 20, Drain = 21, Asleep = 22, Failed = 23;
  localparam logic [1:0] Nack = 1, Silent = 3;
  // Five idle periods at the lowest rate.
  localparam logic [31:0] IdleTime = 32'(260 * CLOCKS_PER_US);

  logic [4:0]  state_q, state_d, after_irq;
  logic [31:0] timer_q;
  logic [20:0] recheck_q;  // Clocks in Recheck
  logic [7:0]  polls_q, cause_q;
  logic        irq_q, stored_q, locked_q, awake_q, psr_dropped_q;
  logic        lost_q;     // It was unplugged, so what is there now must be read anew
  logic        light_q;    // A backlight write is under way, and the state waits for it
  logic [3:0]  failure_d, trained_failure;

  logic         plugged, present, irq, abort, forget, starting, trained, locked, has_psr, late_psr, refusable;
  logic         aux_done, aux_ok, reply_valid, caps_request, caps_optional, caps_done, edid_done;
  logic         trainer_request, light_due, light_starts, lit, sleeps;
  logic [1:0]   aux_result;
  logic [4:0]   aux_count;
  logic [127:0] reply;
  logic [68:0]  request, trainer_fields;  // {command, address, length, data}
  logic [24:0]  caps_fields;
  logic [36:0]  edid_fields;
  logic [40:0]  light_fields;

  // What the panel states.
  logic [31:0] rates, coded;
  logic [4:0]  lanes, recovery_wait, equalize_wait;
  logic [2:0]  psr_setup;
  logic [3:0]  light;
  logic [14:0] light_bits;
  logic        enhanced, assr, spread, vrr, tps3, tps4, power, psr;

  assign {enhanced_o, assr_o, spread_o, vrr_o} = {enhanced, assr, spread, vrr} & {enhanced_i, assr_i, spread_i, vrr_i};
  assign has_psr      = psr && psr_setup != '1 && !vrr_o && !psr_dropped_q;
  assign late_psr     = vblank_us_i < 16'd330 - 16'd55 * 16'(psr_setup);  // The panel stores a frame later
  assign present      = plugged && !lost_q;
  assign abort        = !enable_i || !present;
  assign quiet_o      = state_q == Off;
  assign forget       = rst_i || state_q == Off || state_q == AwaitHpd;
  assign starting     = state_q == Caps || state_q == Recheck || state_q == Wake || state_q == Edid || state_q == SetPsr;
  assign refusable    = state_q == SetPsr || (state_q >= ClearIrq && state_q <= DropPsr);  // The link does without
  assign aux_ok       = aux_result == '0;
  assign edid_busy_o  = state_q == Edid;
  assign locked       = state_q != ReadIrq ? locked_q
                      : reply[32] && reply[18:16] == 3'b111 && (lanes_i[0] || reply[22:20] == 3'b111) &&
                        (!lanes_i[2] || {reply[30:28], reply[26:24]} == 6'b111111);
  assign after_irq    = stored_q ? Asleep : locked ? Video : Stop;
  assign sleeps       = state_q == Poll && !abort && failure_d == FailNone;  // If it stops now
  assign light_starts = light_due && present && !light_q && state_d == state_q &&
                        (state_q == Video || state_q == PollGap || state_q == Stop || state_q == Asleep);

  pnl_hpd #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_hpd (.clk_i, .rst_i, .hpd_i, .plugged_o(plugged), .irq_o(irq));

  pnl_aux_master #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_aux (
    .clk_i, .rst_i, .request_i(state_q <= PowerDown || edid_busy_o || caps_request || trainer_request || light_q),
    .command_i(request[68:65]), .address_i(request[64:45]), .length_i(request[44:40]), .data_i(request[39:0]),
    .done_o(aux_done), .result_o(aux_result), .count_o(aux_count), .reply_o(reply),
    .valid_o(reply_valid), .byte_o(edid_byte_o), .line_i(aux_i), .drive_o(aux_drive_o), .level_o(aux_o)
  );

  pnl_edp_capabilities u_caps (
    .clk_i, .clear_i(forget), .enable_i(state_q == Caps), .rates_i, .backlight_i(aux_backlight_i),
    .request_o(caps_request), .address_o(caps_fields[24:5]), .length_o(caps_fields[4:0]),
    .optional_o(caps_optional), .aux_done_i(aux_done), .aux_ok_i(aux_ok), .reply_i(reply), .done_o(caps_done),
    .rates_o(rates), .coded_o(coded), .lanes_o(lanes), .enhanced_o(enhanced), .assr_o(assr), .spread_o(spread),
    .vrr_o(vrr), .tps3_o(tps3), .tps4_o(tps4), .power_o(power), .recovery_wait_o(recovery_wait),
    .equalize_wait_o(equalize_wait), .psr_o(psr), .psr_setup_o(psr_setup), .light_o(light), .light_bits_o(light_bits)
  );

  pnl_edp_edid_reader #(.EXTENSIONS(EDID_EXTENSIONS)) u_edid (
    .clk_i, .clear_i(forget), .enable_i(edid_busy_o), .command_o(edid_fields[36:33]),
    .address_o(edid_fields[32:13]), .length_o(edid_fields[12:8]), .data_o(edid_fields[7:0]),
    .aux_done_i(aux_done), .aux_ok_i(aux_ok), .aux_empty_i(aux_count == '0), .aux_valid_i(reply_valid),
    .aux_byte_i(edid_byte_o), .first_o(edid_clear_o), .valid_o(edid_valid_o), .index_o(edid_index_o),
    .done_o(edid_done), .failed_o(edid_failed_o)
  );

  pnl_edp_trainer_core #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_trainer (
    .clk_i, .rst_i(rst_i || (state_q == Drain && state_d != Drain)), .start_i(state_q == Launch), .abort_i(abort),
    .rates_i(rates), .coded_i(coded), .first_rate_i, .lanes_i, .enhanced_i(enhanced_o), .assr_i(assr_o),
    .spread_i(spread_o), .vrr_i(vrr_o), .has_assr_i(assr), .tps3_i(tps3), .tps4_i(tps4 && tps4_i),
    .recovery_wait_i(recovery_wait), .equalize_wait_i(equalize_wait), .most_swing_i, .most_emphasis_i,
    .ready_i(pll_ready_i), .least_time_i(training_time_i), .done_o(trained), .failure_o(trained_failure),
    .link_on_o, .rate_o, .pattern_o, .swing_o, .emphasis_o, .request_o(trainer_request),
    .command_o(trainer_fields[68:65]), .address_o(trainer_fields[64:45]),
    .length_o(trainer_fields[44:40]), .data_o(trainer_fields[39:0]),
    .aux_done_i(aux_done), .aux_result_i(aux_result), .reply_i(reply)
  );

  pnl_edp_backlight u_backlight (
    .clk_i, .clear_i(forget), .light_i(light), .light_bits_i(light_bits), .on_i(light_on_i && video_ok_o),
    .brightness_i, .cycles_i(light_cycles_i), .lit_o(lit), .due_o(light_due), .start_i(light_starts),
    .address_o(light_fields[40:21]), .length_o(light_fields[20:16]), .data_o(light_fields[15:0])
  );

  always_comb begin
    case (state_q)
      Wake:          request = {4'h8, 20'h600, 5'd1, 8'h01, 32'd0};
      SetPsr:        request = {4'h8, 20'h170, 5'd1, late_psr ? 8'h09 : 8'h01, 32'd0};
      ReadIrq:       request = {4'h9, 20'h200, 5'd6, 40'd0};
      ClearIrq:      request = {4'h8, 20'h201, 5'd1, cause_q, 32'd0};
      ReadPsrError:  request = {4'h9, 20'h2006, 5'd3, 40'd0};
      ClearPsrError: request = {4'h8, 20'h2006, 5'd1, cause_q, 32'd0};
      DropPsr:       request = {4'h8, 20'h170, 5'd1, 40'd0};
      Poll:          request = {4'h9, 20'h2008, 5'd1, 40'd0};
      PowerDown:     request = {4'h8, 20'h600, 5'd1, 8'h02, 32'd0};
      Caps:          request = {4'h9, caps_fields, 40'd0};
      Edid:          request = {edid_fields, 32'd0};
      Train:         request = trainer_fields;
      default:       request = {4'h8, light_fields, 24'd0};
    endcase
  end

  always_comb begin
    state_d   = state_q;
    failure_d = failure_o;
    if (state_q == PowerDown) begin
      if (aux_done) state_d = Off;
    end else if (state_q < PowerDown || light_q) begin
      if (aux_done) begin
        case (state_q)
          Wake:          state_d = vsc_send_o ? Launch : Edid;
          SetPsr:        state_d = Pause;
          ReadIrq:       state_d = reply[15:8] != '0 ? ClearIrq : has_psr ? ReadPsrError : after_irq;
          ClearIrq:      state_d = has_psr ? ReadPsrError : after_irq;
          ReadPsrError:  state_d = aux_ok && (reply[2:0] != '0 || reply[18:16] == 3'd7) ? ClearPsrError : after_irq;
          ClearPsrError: state_d = DropPsr;
          DropPsr:       state_d = after_irq;
          Poll: begin
            if (vsc_active_o ? reply[2:1] == 2'b01 : reply[2:0] == '0) state_d = vsc_active_o ? Stop : Video;
            else if (polls_q == '1) failure_d = FailPsr;
            else state_d = PollGap;
          end
          default: ;
        endcase
        if (!aux_ok && !(aux_result == Nack && refusable)) failure_d = 4'(aux_result);
        if (abort) failure_d = failure_o;
        if (abort || failure_d != FailNone) state_d = Stop;
      end
    end else begin
      case (state_q)
        Off: if (enable_i) state_d = AwaitHpd;
        AwaitHpd: begin
          if (!enable_i) state_d = Off;
          else if (plugged && timer_q >= hpd_blind_i) state_d = Caps;
          else if (!plugged && timer_q >= hpd_patience_i && timer_q >= hpd_blind_i) {state_d, failure_d} = {Failed, FailNoHpd};
        end
        Caps: begin
          if (aux_done || !caps_request) begin
            if (abort) state_d = Stop;
            // HPD may have been a spike, from a panel that is not yet up.
            else if (aux_done && aux_result == Silent && timer_q < hpd_patience_i) state_d = Recheck;
            else if (aux_done && (caps_optional ? aux_result == Silent : !aux_ok)) {state_d, failure_d} = {Stop, 4'(aux_result)};
            else if (caps_done && (rates == '0 || lanes < 5'(lanes_i))) {state_d, failure_d} = {Stop, FailSinkTooSlow};
            else if (caps_done) state_d = power ? Wake : Edid;
          end
        end
        Recheck: if (abort) state_d = Stop; else if (recheck_q == 21'(20000 * CLOCKS_PER_US) || timer_q >= hpd_patience_i) state_d = Caps;
        Edid:    if (aux_done && abort) state_d = Stop; else if (edid_done) state_d = has_psr ? SetPsr : Pause;
        Pause:   if (abort) state_d = Stop; else if (timer_q >= before_training_i) state_d = Launch;
        Launch:  state_d = Train;
        Train: begin
          if (trained) failure_d = trained_failure;
          if (trained) state_d = abort || trained_failure != FailNone || pattern_o != '0 || !link_on_o ? Stop : Lead;
        end
        Lead: if (abort || !pll_ready_i) state_d = Stop; else if (timer_q >= before_video_i && timer_q >= IdleTime) state_d = Video;
        Video: begin
          if (abort || !pll_ready_i) state_d = Stop;
          else if (irq_q) state_d = ReadIrq;
          else if (vsc_send_o || (psr_i && has_psr)) state_d = PollGap;
        end
        PollGap: if (abort) state_d = Stop; else if (timer_q >= 32'(1000 * CLOCKS_PER_US)) state_d = Poll;
        // A frame lasts less than two seconds, or the link is cut anyway.
        Stop: if ((tx_idle_i && timer_q >= 32'(20 * CLOCKS_PER_US)) || timer_q >= 32'(2000000 * CLOCKS_PER_US)) state_d = Drain;
        Drain: begin
          if (timer_q >= IdleTime) begin
            state_d = !enable_i ? (awake_q && present ? PowerDown : Off)
                    : failure_o != FailNone ? Failed : abort ? AwaitHpd : stored_q ? Asleep : Launch;
          end
        end
        Asleep:  if (abort) state_d = Stop; else if (irq_q) state_d = ReadIrq; else if (!psr_i || !has_psr) state_d = Wake;
        default: if (!enable_i) state_d = Off;
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    recheck_q <= state_q == Recheck ? recheck_q + 21'd1 : '0;
    if (forget) {awake_q, psr_dropped_q} <= '0;
    else if (aux_done && state_q == Wake) awake_q <= aux_ok;
    else if (aux_done && (state_q == DropPsr || (state_q == SetPsr && !aux_ok))) psr_dropped_q <= 1'b1;

    if (rst_i || state_d == Off) begin
      state_q <= Off;
      {timer_q, failure_o, run_o, vsc_send_o, vsc_active_o, video_ok_o, irq_q, stored_q, lost_q, light_q} <= '0;
    end else begin
      state_q   <= state_d;
      failure_o <= failure_d;
      // From HPD to the start of training, the timer runs on.
      timer_q   <= state_d != state_q && (!starting || state_d == Stop) ? '0 : timer_q + 32'd1;
      irq_q     <= (irq_q || irq) && state_q != ReadIrq && state_q != Launch;
      lost_q    <= (lost_q || !plugged) && state_q != AwaitHpd;
      light_q   <= light_starts || (light_q && !aux_done);
      if (aux_done && state_q == ReadIrq) {locked_q, cause_q} <= {locked, reply[15:8]};
      if (aux_done && state_q == ReadPsrError) cause_q <= reply[7:0];
      if (state_q == Video) polls_q <= '0;
      else if (aux_done && state_q == Poll) polls_q <= polls_q + 8'd1;

      if (state_d == Video) {run_o, video_ok_o} <= 2'b11;
      if (state_d == Video && state_q == Poll) vsc_send_o <= 1'b0;
      if (state_d == PollGap && !vsc_send_o) {vsc_send_o, vsc_active_o} <= 2'b11;
      if (state_d == Wake) {vsc_active_o, stored_q} <= 2'b00;
      // Video goes on until a backlight that is lit over AUX is off.
      if (state_q == Stop && !light_q && !light_starts) run_o <= 1'b0;
      if (state_d == Stop && state_q != Stop) begin
        run_o <= run_o && lit && present && !sleeps;
        if (sleeps) stored_q <= 1'b1;
        else {video_ok_o, vsc_send_o, vsc_active_o, stored_q} <= '0;
      end
      if (state_d == AwaitHpd) {video_ok_o, vsc_send_o, vsc_active_o, stored_q} <= '0;
    end
  end
endmodule
`default_nettype wire
