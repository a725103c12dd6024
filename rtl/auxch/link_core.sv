// link_core.sv: manages an eDP link: HPD, capabilities, EDID, training, video, backlight, IRQs and
// PSR1. Twin of link_core.c. Every wait for the panel or the transceiver has a time limit.
`default_nettype none
module pnl_edp_link_core #(
  parameter int CLOCKS_PER_US = 8,
  parameter int EDID_EXTENSIONS = 15   // The most blocks after the first that are read, 0 to 15
) (
  input  logic        clk_i,
  input  logic        rst_i,            // Synchronous
  input  logic        enable_i,
  input  logic        psr_i,            // Ask the panel to refresh itself, if it can
  input  logic        hpd_i,            // Already synchronized, like the next three
  input  logic        aux_i,
  input  logic        tx_idle_i,        // From the transmitter
  input  logic        pll_ready_i,      // The transceiver runs at rate_o; a fall retrains the link
  input  logic [31:0] rates_i,          // The source's rates that fit the mode; see rates.svh
  input  logic [4:0]  first_rate_i,     // See pnl_edp_trainer_core
  input  logic [2:0]  lanes_i,
  input  logic        enhanced_i,       // Used if the panel supports it, like the next four
  input  logic        assr_i,
  input  logic        spread_i,
  input  logic        vrr_i,
  input  logic        tps4_i,
  input  logic [1:0]  most_swing_i,     // The transceiver's highest level, like the next
  input  logic [1:0]  most_emphasis_i,
  input  logic [31:0] hpd_blind_i,      // Clocks for which HPD is ignored at first
  input  logic [31:0] hpd_patience_i,   // Clocks to wait for HPD, and again for the first answer
  input  logic [31:0] before_training_i,  // Least time in clocks, like the next two
  input  logic [31:0] training_time_i,
  input  logic [31:0] before_video_i,
  input  logic [15:0] vblank_us_i,      // Vertical blanking less one line, for self refresh
  input  logic        aux_backlight_i,  // Use AUX where the panel can; see pnl_edp_backlight
  input  logic        light_on_i,
  input  logic [15:0] brightness_i,
  input  logic [23:0] light_cycles_i,
  output logic        aux_drive_o,
  output logic        aux_o,
  output logic        link_on_o,        // Low: hold the transmitter in reset; its clock may stop
  output logic [4:0]  rate_o,           // In 0.27 Gb/s; 0 while no link is wanted
  output logic [2:0]  pattern_o,
  output logic [1:0]  swing_o,
  output logic [1:0]  emphasis_o,
  output logic        enhanced_o,       // Agreed, like the next three; steady while rate_o is not 0
  output logic        assr_o,
  output logic        spread_o,
  output logic        vrr_o,
  output logic        run_o,
  output logic        vsc_send_o,
  output logic        vsc_active_o,
  output logic        video_ok_o,       // The panel has a picture, from the link or its buffer
  output logic        quiet_o,          // The link is off, and AUX is silent
  output logic [3:0]  failure_o,        // Holds until enable_i falls
  output logic        edid_clear_o,     // From here on, see pnl_edp_edid_reader
  output logic        edid_valid_o,
  output logic [7:0]  edid_byte_o,
  output logic [10:0] edid_index_o,
  output logic        edid_busy_o,
  output logic        edid_failed_o
);
  `include "aux_request.svh"
  `include "dpcd.svh"
  `include "failures.svh"

  typedef enum logic [4:0] {
    // Each of these makes one AUX request; see has_own_request.
    Wake,           // Sets the panel's power state to D0
    SetPsr,         // Enables self refresh
    ReadIrq,
    ClearIrq,
    ReadPsrError,
    ClearPsrError,
    DropPsr,        // Disables self refresh after an error
    Poll,           // Has the panel entered self refresh, or left it?
    PowerDown,      // Sets the panel's power state to D3
    // Bring-up.
    Off,
    AwaitHpd,
    Caps,           // Reads the capabilities
    Recheck,        // Got no reply, and waits to read them again
    Edid,
    Pause,          // Waits for before_training_i
    Launch,         // Starts the trainer
    Train,
    Lead,           // Sends the idle pattern before video
    // The link is up.
    Video,
    PollGap,
    // The link goes down, or is down.
    Stop,           // Waits for the frame's end
    Drain,          // Sends the idle pattern after video
    Asleep,         // The panel refreshes itself
    Failed
  } state_e;

  // IdleTime is five idle periods at the lowest rate. After LongestFrame, Stop cuts the link even
  // if the transmitter is not idle.
  localparam logic [31:0] IdleTime     = 32'(260 * CLOCKS_PER_US);
  localparam logic [31:0] PollGapTime  = 32'(1000 * CLOCKS_PER_US);
  localparam logic [20:0] RecheckTime  = 21'(20000 * CLOCKS_PER_US);
  localparam logic [31:0] ShortestStop = 32'(20 * CLOCKS_PER_US);
  localparam logic [31:0] LongestFrame = 32'(2000000 * CLOCKS_PER_US);

  state_e      state_q, state_d;
  logic [3:0]  failure_d;
  logic [31:0] timer_q;        // Clocks in this state, or since HPD; see is_starting
  logic [20:0] recheck_q;      // Clocks in Recheck
  logic [7:0]  polls_q;
  logic [7:0]  cause_q;        // The IRQ or error bits to clear
  logic        irq_q;          // An IRQ is pending
  logic        stored_q;       // The panel shows a frame from its own buffer
  logic        locked_q;       // The link was still trained at the last IRQ
  logic        awake_q;        // The panel is in D0
  logic        psr_dropped_q;  // Self refresh was refused, or has failed
  logic        lost_q;         // The panel was unplugged, so its capabilities must be read again
  logic        light_q;        // A backlight write is under way, and the state waits for it

  // ---- Groups of states

  logic has_own_request;
  logic is_refusable;     // The link works even if the panel refuses this state's request
  logic is_starting;      // Between HPD and Pause, where timer_q runs on from state to state
  logic aux_is_free;      // For a backlight write
  logic forget;           // Clears what is known of the panel

  assign is_refusable    = state_q == SetPsr || state_q == ClearIrq || state_q == ReadPsrError ||
                           state_q == ClearPsrError || state_q == DropPsr;
  assign has_own_request = is_refusable || state_q == Wake || state_q == ReadIrq ||
                           state_q == Poll || state_q == PowerDown;
  assign is_starting     = state_q == Caps || state_q == Recheck || state_q == Wake ||
                           state_q == Edid || state_q == SetPsr;
  assign aux_is_free     = state_q == Video || state_q == PollGap || state_q == Stop ||
                           state_q == Asleep;
  assign forget          = rst_i || state_q == Off || state_q == AwaitHpd;
  assign quiet_o         = state_q == Off;
  assign edid_busy_o     = state_q == Edid;

  // ---- HPD

  logic plugged;
  logic irq;
  logic present;
  logic abort;

  pnl_hpd #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_hpd (
    .clk_i,
    .rst_i,
    .hpd_i,
    .plugged_o(plugged),
    .irq_o(irq)
  );

  assign present = plugged && !lost_q;
  assign abort   = !enable_i || !present;

  // ---- The AUX channel, which the blocks below share

  aux_request_t request;
  logic         caps_request;
  logic         trainer_request;
  logic         aux_done;
  logic [1:0]   aux_result;
  logic         aux_ok;
  logic [4:0]   aux_count;
  logic [127:0] reply;
  logic         reply_valid;

  pnl_aux_master #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_aux (
    .clk_i,
    .rst_i,
    .request_i(has_own_request || edid_busy_o || caps_request || trainer_request || light_q),
    .command_i(request.command),
    .address_i(request.address),
    .length_i(request.length),
    .data_i(request.data),
    .done_o(aux_done),
    .result_o(aux_result),
    .count_o(aux_count),
    .reply_o(reply),
    .valid_o(reply_valid),
    .byte_o(edid_byte_o),
    .line_i(aux_i),
    .drive_o(aux_drive_o),
    .level_o(aux_o)
  );

  assign aux_ok = aux_result == AuxAck;

  // ---- Capabilities

  logic [19:0] caps_address;
  logic [4:0]  caps_length;
  logic        caps_optional;
  logic        caps_done;
  logic [31:0] rates, coded;
  logic [4:0]  lanes;
  logic        enhanced, assr, spread, vrr;
  logic        tps3, tps4;
  logic        has_set_power;
  logic [4:0]  recovery_wait, equalize_wait;
  logic        psr;
  logic [2:0]  psr_setup;
  logic [3:0]  light;
  logic [14:0] light_bits;
  logic        has_psr;
  logic        late_psr;  // The blanking is shorter than the panel's setup time

  pnl_edp_capabilities u_caps (
    .clk_i,
    .clear_i(forget),
    .enable_i(state_q == Caps),
    .rates_i,
    .backlight_i(aux_backlight_i),
    .request_o(caps_request),
    .address_o(caps_address),
    .length_o(caps_length),
    .optional_o(caps_optional),
    .aux_done_i(aux_done),
    .aux_ok_i(aux_ok),
    .reply_i(reply),
    .done_o(caps_done),
    .rates_o(rates),
    .coded_o(coded),
    .lanes_o(lanes),
    .enhanced_o(enhanced),
    .assr_o(assr),
    .spread_o(spread),
    .vrr_o(vrr),
    .tps3_o(tps3),
    .tps4_o(tps4),
    .power_o(has_set_power),
    .recovery_wait_o(recovery_wait),
    .equalize_wait_o(equalize_wait),
    .psr_o(psr),
    .psr_setup_o(psr_setup),
    .light_o(light),
    .light_bits_o(light_bits)
  );

  assign enhanced_o = enhanced && enhanced_i;
  assign assr_o     = assr && assr_i;
  assign spread_o   = spread && spread_i;
  assign vrr_o      = vrr && vrr_i;
  assign has_psr    = psr && psr_setup != '1 && !vrr_o && !psr_dropped_q;
  assign late_psr   = vblank_us_i < 16'd330 - 16'd55 * 16'(psr_setup);

  // ---- EDID

  logic [3:0]  edid_command;
  logic [19:0] edid_address;
  logic [4:0]  edid_length;
  logic [7:0]  edid_data;
  logic        edid_done;

  pnl_edp_edid_reader #(.EXTENSIONS(EDID_EXTENSIONS)) u_edid (
    .clk_i,
    .clear_i(forget),
    .enable_i(edid_busy_o),
    .command_o(edid_command),
    .address_o(edid_address),
    .length_o(edid_length),
    .data_o(edid_data),
    .aux_done_i(aux_done),
    .aux_ok_i(aux_ok),
    .aux_empty_i(aux_count == '0),
    .aux_valid_i(reply_valid),
    .aux_byte_i(edid_byte_o),
    .first_o(edid_clear_o),
    .valid_o(edid_valid_o),
    .index_o(edid_index_o),
    .done_o(edid_done),
    .failed_o(edid_failed_o)
  );

  // ---- Training

  aux_request_t training;
  logic         trained;
  logic [3:0]   trained_failure;

  pnl_edp_trainer_core #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_trainer (
    .clk_i,
    .rst_i(rst_i || (state_q == Drain && state_d != Drain)),
    .start_i(state_q == Launch),
    .abort_i(abort),
    .rates_i(rates),
    .coded_i(coded),
    .first_rate_i,
    .lanes_i,
    .enhanced_i(enhanced_o),
    .assr_i(assr_o),
    .spread_i(spread_o),
    .vrr_i(vrr_o),
    .has_assr_i(assr),
    .tps3_i(tps3),
    .tps4_i(tps4 && tps4_i),
    .recovery_wait_i(recovery_wait),
    .equalize_wait_i(equalize_wait),
    .most_swing_i,
    .most_emphasis_i,
    .ready_i(pll_ready_i),
    .least_time_i(training_time_i),
    .done_o(trained),
    .failure_o(trained_failure),
    .link_on_o,
    .rate_o,
    .pattern_o,
    .swing_o,
    .emphasis_o,
    .request_o(trainer_request),
    .command_o(training.command),
    .address_o(training.address),
    .length_o(training.length),
    .data_o(training.data),
    .aux_done_i(aux_done),
    .aux_result_i(aux_result),
    .reply_i(reply)
  );

  // ---- Backlight

  logic [19:0] light_address;
  logic [4:0]  light_length;
  logic [15:0] light_data;
  logic        light_due;
  logic        light_starts;
  logic        lit;

  assign light_starts = light_due && present && aux_is_free && !light_q && state_d == state_q;

  pnl_edp_backlight u_backlight (
    .clk_i,
    .clear_i(forget),
    .light_i(light),
    .light_bits_i(light_bits),
    .on_i(light_on_i && video_ok_o),
    .brightness_i,
    .cycles_i(light_cycles_i),
    .lit_o(lit),
    .due_o(light_due),
    .start_i(light_starts),
    .address_o(light_address),
    .length_o(light_length),
    .data_o(light_data)
  );

  // ---- Each state's request

  logic [7:0] psr_config;

  assign psr_config = late_psr ? PsrEnable | PsrCaptureNextFrame : PsrEnable;

  always_comb begin
    case (state_q)
      Wake:          request = dpcd_write_byte(DpcdSetPower, PowerD0);
      SetPsr:        request = dpcd_write_byte(DpcdPsrConfig, psr_config);
      ReadIrq:       request = dpcd_read(DpcdSinkCount, 5'd6);
      ClearIrq:      request = dpcd_write_byte(DpcdIrqVector, cause_q);
      ReadPsrError:  request = dpcd_read(DpcdPsrErrorStatus, 5'd3);
      ClearPsrError: request = dpcd_write_byte(DpcdPsrErrorStatus, cause_q);
      DropPsr:       request = dpcd_write_byte(DpcdPsrConfig, 8'h00);
      Poll:          request = dpcd_read(DpcdPsrStatus, 5'd1);
      PowerDown:     request = dpcd_write_byte(DpcdSetPower, PowerD3);
      Caps:          request = dpcd_read(caps_address, caps_length);
      Edid:          request = {edid_command, edid_address, edid_length, edid_data, 32'd0};
      Train:         request = training;
      default:       request = dpcd_write(light_address, light_length, {light_data, 24'd0});
    endcase
  end

  // ---- What the reply says

  /* verilator lint_off UNUSEDSIGNAL */
  irq_status_t irq_status;  // In ReadIrq
  psr_status_t psr_status;  // In ReadPsrError
  /* verilator lint_on UNUSEDSIGNAL */
  logic [2:0]  psr_state;   // In Poll
  logic [3:0]  lane_mask;
  logic        locked;
  logic        psr_error;
  logic        psr_active;
  state_e      after_irq;

  function automatic logic lanes_locked(input logic [15:0] status, input logic [3:0] in_use);
    lanes_locked = 1'b1;
    for (int n = 0; n < 4; n++) begin
      if (in_use[n]) lanes_locked = lanes_locked && status[4*n+:3] == LaneLocked;
    end
  endfunction

  assign lane_mask  = {lanes_i[2], lanes_i[2], !lanes_i[0], 1'b1};  // lanes_i is 1, 2 or 4
  assign irq_status = reply[32:0];
  assign psr_status = reply[18:0];
  assign psr_state  = reply[2:0];
  assign locked     = state_q != ReadIrq ? locked_q
                    : irq_status.aligned && lanes_locked(irq_status.lane_status, lane_mask);
  assign psr_error  = psr_status.errors != '0 || psr_status.state == PsrInternalError;
  assign psr_active = psr_state == PsrActiveFromBuffer || psr_state == PsrActiveSinkTimed;

  always_comb begin
    if (stored_q) after_irq = Asleep;
    else if (locked) after_irq = Video;
    else after_irq = Stop;
  end

  // ---- The next state

  always_comb begin
    state_d   = state_q;
    failure_d = failure_o;
    if (state_q == PowerDown) begin
      if (aux_done) state_d = Off;
    end else if (has_own_request || light_q) begin
      // A request is always finished first, even on an abort.
      if (aux_done) begin
        case (state_q)
          Wake: begin
            if (vsc_send_o) state_d = Launch;  // Back from self refresh
            else state_d = Edid;
          end
          SetPsr: state_d = Pause;
          ReadIrq: begin
            if (irq_status.irq_vector != '0) state_d = ClearIrq;
            else if (has_psr) state_d = ReadPsrError;
            else state_d = after_irq;
          end
          ClearIrq: begin
            if (has_psr) state_d = ReadPsrError;
            else state_d = after_irq;
          end
          ReadPsrError: begin
            if (aux_ok && psr_error) state_d = ClearPsrError;
            else state_d = after_irq;
          end
          ClearPsrError: state_d = DropPsr;
          DropPsr:       state_d = after_irq;
          Poll: begin
            if (vsc_active_o && psr_active) state_d = Stop;
            else if (!vsc_active_o && psr_state == PsrInactive) state_d = Video;
            else if (polls_q == '1) failure_d = FailPsr;
            else state_d = PollGap;
          end
          default: ;
        endcase
        if (!aux_ok && !(aux_result == AuxNack && is_refusable)) failure_d = 4'(aux_result);
        if (abort) failure_d = failure_o;
        if (abort || failure_d != FailNone) state_d = Stop;
      end
    end else begin
      case (state_q)
        Off: if (enable_i) state_d = AwaitHpd;
        AwaitHpd: begin
          if (!enable_i) begin
            state_d = Off;
          end else if (timer_q >= hpd_blind_i) begin
            if (plugged) begin
              state_d = Caps;
            end else if (timer_q >= hpd_patience_i) begin
              state_d   = Failed;
              failure_d = FailNoHpd;
            end
          end
        end
        Caps: begin
          if (aux_done || !caps_request) begin
            if (abort) begin
              state_d = Stop;
            end else if (aux_done && aux_result == AuxSilent && timer_q < hpd_patience_i) begin
              state_d = Recheck;  // HPD may have been a spike, from a panel that is not yet up
            end else if (aux_done && (caps_optional ? aux_result == AuxSilent : !aux_ok)) begin
              state_d   = Stop;
              failure_d = 4'(aux_result);
            end else if (caps_done && (rates == '0 || lanes < 5'(lanes_i))) begin
              state_d   = Stop;
              failure_d = FailSinkTooSlow;
            end else if (caps_done) begin
              if (has_set_power) state_d = Wake;
              else state_d = Edid;
            end
          end
        end
        Recheck: begin
          if (abort) state_d = Stop;
          else if (recheck_q == RecheckTime || timer_q >= hpd_patience_i) state_d = Caps;
        end
        Edid: begin
          if (aux_done && abort) state_d = Stop;
          else if (edid_done && has_psr) state_d = SetPsr;
          else if (edid_done) state_d = Pause;
        end
        Pause: begin
          if (abort) state_d = Stop;
          else if (timer_q >= before_training_i) state_d = Launch;
        end
        Launch: state_d = Train;
        Train: begin
          if (trained) begin
            failure_d = trained_failure;
            // An aborted training ends with no failure, but with a pattern on or the link off.
            if (abort || failure_d != FailNone || pattern_o != '0 || !link_on_o) state_d = Stop;
            else state_d = Lead;
          end
        end
        Lead: begin
          if (abort || !pll_ready_i) state_d = Stop;
          else if (timer_q >= before_video_i && timer_q >= IdleTime) state_d = Video;
        end
        Video: begin
          if (abort || !pll_ready_i) state_d = Stop;
          else if (irq_q) state_d = ReadIrq;
          else if (vsc_send_o || (psr_i && has_psr)) state_d = PollGap;
        end
        PollGap: begin
          if (abort) state_d = Stop;
          else if (timer_q >= PollGapTime) state_d = Poll;
        end
        Stop: begin
          if ((tx_idle_i && timer_q >= ShortestStop) || timer_q >= LongestFrame) state_d = Drain;
        end
        Drain: begin
          if (timer_q >= IdleTime) begin
            if (!enable_i && awake_q && present) state_d = PowerDown;
            else if (!enable_i) state_d = Off;
            else if (failure_o != FailNone) state_d = Failed;
            else if (abort) state_d = AwaitHpd;
            else if (stored_q) state_d = Asleep;
            else state_d = Launch;
          end
        end
        Asleep: begin
          if (abort) state_d = Stop;
          else if (irq_q) state_d = ReadIrq;
          else if (!psr_i || !has_psr) state_d = Wake;
        end
        default: if (!enable_i) state_d = Off;  // Failed
      endcase
    end
  end

  // ---- Registers

  logic stops;
  logic sleeps;  // A stop now is for self refresh

  assign stops  = state_d == Stop && state_q != Stop;
  assign sleeps = state_q == Poll && !abort && failure_d == FailNone;

  always_ff @(posedge clk_i) begin
    recheck_q <= state_q == Recheck ? recheck_q + 21'd1 : '0;
    if (forget) begin
      awake_q       <= '0;
      psr_dropped_q <= '0;
    end else if (aux_done) begin
      if (state_q == Wake) awake_q <= aux_ok;
      if (state_q == DropPsr || (state_q == SetPsr && !aux_ok)) psr_dropped_q <= 1'b1;
    end

    if (rst_i || state_d == Off) begin
      state_q      <= Off;
      timer_q      <= '0;
      failure_o    <= '0;
      run_o        <= '0;
      vsc_send_o   <= '0;
      vsc_active_o <= '0;
      video_ok_o   <= '0;
      irq_q        <= '0;
      stored_q     <= '0;
      lost_q       <= '0;
      light_q      <= '0;
    end else begin
      state_q   <= state_d;
      failure_o <= failure_d;
      timer_q   <= stops || (state_d != state_q && !is_starting) ? '0 : timer_q + 32'd1;
      irq_q     <= (irq_q || irq) && state_q != ReadIrq && state_q != Launch;
      lost_q    <= (lost_q || !plugged) && state_q != AwaitHpd;
      light_q   <= light_starts || (light_q && !aux_done);

      if (aux_done && state_q == ReadIrq) begin
        locked_q <= locked;
        cause_q  <= irq_status.irq_vector;
      end
      if (aux_done && state_q == ReadPsrError) begin
        cause_q <= {psr_status.other_errors, psr_status.errors};
      end
      if (state_q == Video) polls_q <= '0;
      else if (aux_done && state_q == Poll) polls_q <= polls_q + 8'd1;

      if (state_d == Video) begin
        run_o      <= 1'b1;
        video_ok_o <= 1'b1;
        if (state_q == Poll) vsc_send_o <= 1'b0;
      end
      if (state_d == PollGap && !vsc_send_o) begin
        vsc_send_o   <= 1'b1;
        vsc_active_o <= 1'b1;
      end
      if (state_d == Wake) begin
        vsc_active_o <= '0;
        stored_q     <= '0;
      end

      // Video goes on until a backlight that was lit over AUX is off.
      if (stops) run_o <= run_o && lit && present && !sleeps;
      if (state_q == Stop && !light_q && !light_starts) run_o <= 1'b0;

      if (stops && sleeps) begin
        stored_q <= 1'b1;
      end else if (stops || state_d == AwaitHpd) begin
        video_ok_o   <= '0;
        vsc_send_o   <= '0;
        vsc_active_o <= '0;
        stored_q     <= '0;
      end
    end
  end
endmodule
`default_nettype wire
