// link_manager.sv: an eDP link's life: HPD, capabilities, EDID, training, video, IRQs and PSR1.
// Twin of link_manager.c. No state waits without a bound, but for the request to change.
`default_nettype none
module pnl_edp_link_manager #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic        clk_i,
  input  logic        rst_i,           // Synchronous
  input  logic        enable_i,
  input  logic        psr_i,           // Ask the panel to refresh itself, if it can
  input  logic        hpd_i,           // Already synchronized, like the next two
  input  logic        aux_i,
  input  logic        tx_idle_i,       // From pnl_edp_tx
  input  logic [1:0]  first_rate_i, least_rate_i,
  input  logic [2:0]  lanes_i,
  input  logic        enhanced_i, assr_i,
  input  logic [31:0] hpd_patience_i,  // Clocks, like the next three
  input  logic [31:0] before_training_i, training_time_i, before_video_i,
  output logic        aux_drive_o, aux_o,
  output logic        link_on_o,       // Low: hold pnl_edp_tx in reset; its clock may stop
  output logic [1:0]  rate_o, pattern_o, swing_o, emphasis_o,
  output logic        run_o,
  output logic        vsc_send_o, vsc_active_o,
  output logic        video_ok_o,      // The panel has a picture, from the link or its own store
  output logic        quiet_o,
  output logic [3:0]  failure_o,       // Holds until enable_i falls
  output logic        edid_clear_o, edid_valid_o,
  output logic [7:0]  edid_byte_o,
  input  logic [7:0]  edid_count_i
);
  `include "failures.svh"

  // Those up to Poll make an AUX request.
  localparam logic [4:0] ReadCaps = 0, ReadPsrCaps = 1, Wake = 2, EdidSeek = 3, EdidRead = 4,
                         EdidStop = 5, SetPsr = 6, ReadIrq = 7, Poll = 8,
                         Off = 9, AwaitHpd = 10, Pause = 11, Launch = 12, Train = 13, Lead = 14,
                         Video = 15, PollGap = 16, Stop = 17, Drain = 18, Asleep = 19, Failed = 20;
  // Five idle periods at the lowest rate.
  localparam logic [31:0] IdleTime = 32'(260 * CLOCKS_PER_US);

  logic [4:0]  state_q, state_d;
  logic [31:0] timer_q;
  logic [7:0]  polls_q;
  logic [2:0]  interval_q;
  logic [1:0]  sink_rate_q;
  logic        tps3_q, has_psr_q, irq_q, stored_q;
  logic        lost_q;  // It was unplugged, so what is there now must be read anew
  logic [3:0]  failure_d, trained_failure;

  logic         plugged, irq, abort, trained, locked, aux_done, trainer_request;
  logic [1:0]   aux_result;
  logic [4:0]   aux_count;
  logic [68:0]  own_request, trainer_fields;  // {command, address, length, data}
  logic [127:0] reply;
  logic         reply_valid, unused_reply;

  assign abort        = !enable_i || !plugged || lost_q;
  assign quiet_o      = state_q == Off;
  assign edid_clear_o = state_q == EdidSeek;
  assign edid_valid_o = reply_valid && state_q == EdidRead;
  assign unused_reply = ^{reply[127:119], reply[111:48]};
  assign locked       = reply[32] && reply[18:16] == 3'b111 && (lanes_i[0] || reply[22:20] == 3'b111) &&
                        (!lanes_i[2] || {reply[30:28], reply[26:24]} == 6'b111111);

  pnl_hpd #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_hpd (.clk_i, .rst_i, .hpd_i, .plugged_o(plugged), .irq_o(irq));

  pnl_aux_master #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_aux (
    .clk_i, .rst_i, .request_i(state_q <= Poll || trainer_request),
    .command_i(state_q == Train ? trainer_fields[68:65] : own_request[68:65]),
    .address_i(state_q == Train ? trainer_fields[64:45] : own_request[64:45]),
    .length_i(state_q == Train ? trainer_fields[44:40] : own_request[44:40]),
    .data_i(state_q == Train ? trainer_fields[39:0] : own_request[39:0]),
    .done_o(aux_done), .result_o(aux_result), .count_o(aux_count), .reply_o(reply),
    .valid_o(reply_valid), .byte_o(edid_byte_o), .line_i(aux_i), .drive_o(aux_drive_o), .level_o(aux_o)
  );

  pnl_edp_trainer #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_trainer (
    .clk_i, .rst_i(rst_i || (state_q == Drain && state_d != Drain)), .start_i(state_q == Launch),
    .abort_i(abort), .first_rate_i(first_rate_i < sink_rate_q ? first_rate_i : sink_rate_q),
    .least_rate_i, .lanes_i, .enhanced_i, .assr_i, .tps3_i(tps3_q), .interval_i(interval_q),
    .least_time_i(training_time_i), .done_o(trained), .failure_o(trained_failure),
    .link_on_o, .rate_o, .pattern_o, .swing_o, .emphasis_o, .request_o(trainer_request),
    .command_o(trainer_fields[68:65]), .address_o(trainer_fields[64:45]),
    .length_o(trainer_fields[44:40]), .data_o(trainer_fields[39:0]),
    .aux_done_i(aux_done), .aux_result_i(aux_result), .status_i(reply[47:0])
  );

  // The length of an EDID read is taken before its bytes start to count.
  logic [4:0] edid_length_q;

  always_comb begin
    case (state_q)
      ReadCaps:    own_request = {4'h9, 20'h000, 5'd15, 40'd0};
      ReadPsrCaps: own_request = {4'h9, 20'h070, 5'd1, 40'd0};
      Wake:        own_request = {4'h8, 20'h600, 5'd1, 8'h01, 32'd0};
      EdidSeek:    own_request = {4'h4, 20'h050, 5'd1, 40'd0};
      EdidRead:    own_request = {4'h5, 20'h050, edid_length_q, 40'd0};
      EdidStop:    own_request = {4'h1, 20'h050, 5'd0, 40'd0};
      SetPsr:      own_request = {4'h8, 20'h170, 5'd1, 8'h01, 32'd0};
      ReadIrq:     own_request = {4'h9, 20'h200, 5'd6, 40'd0};
      default:     own_request = {4'h9, 20'h2008, 5'd1, 40'd0};
    endcase
  end

  always_comb begin
    state_d   = state_q;
    failure_d = failure_o;
    if (state_q <= Poll) begin
      if (aux_done) begin
        state_d = state_q + 5'd1;
        case (state_q)
          ReadCaps: if (reply[15:8] < (least_rate_i == 2'd0 ? 8'h06 : least_rate_i == 2'd1 ? 8'h0a : 8'h14) ||
                        reply[20:16] < 5'(lanes_i)) failure_d = FailSinkTooSlow;
          Wake:     if (vsc_send_o) state_d = Launch;
          EdidRead: if (aux_count == '0) failure_d = FailEdid; else if (!edid_count_i[7]) state_d = EdidRead;
          EdidStop: if (!has_psr_q) state_d = Pause;
          SetPsr:   state_d = Pause;
          ReadIrq:  state_d = locked ? Video : Stop;
          Poll: begin
            if (vsc_active_o ? reply[2:1] == 2'b01 : reply[2:0] == '0) state_d = vsc_active_o ? Stop : Video;
            else if (polls_q == '1) failure_d = FailPsr;
            else state_d = PollGap;
          end
          default: ;
        endcase
        if (aux_result != '0) failure_d = 4'(aux_result);
        if (abort) failure_d = FailNone;
        if (abort || failure_d != FailNone) state_d = Stop;
      end
    end else begin
      case (state_q)
        Off: if (enable_i) state_d = AwaitHpd;
        AwaitHpd: begin
          if (!enable_i) state_d = Off;
          else if (plugged) state_d = ReadCaps;
          else if (timer_q >= hpd_patience_i) {state_d, failure_d} = {Failed, FailNoHpd};
        end
        Pause:  if (abort) state_d = Stop; else if (timer_q >= before_training_i) state_d = Launch;
        Launch: state_d = Train;
        Train: begin
          if (trained) failure_d = trained_failure;
          if (trained) state_d = abort || trained_failure != FailNone || pattern_o != '0 || !link_on_o ? Stop : Lead;
        end
        Lead: if (abort) state_d = Stop; else if (timer_q >= before_video_i && timer_q >= IdleTime) state_d = Video;
        Video: begin
          if (abort) state_d = Stop;
          else if (irq_q) state_d = ReadIrq;
          else if (vsc_send_o || (psr_i && has_psr_q)) state_d = PollGap;
        end
        PollGap: if (abort) state_d = Stop; else if (timer_q >= 32'(1000 * CLOCKS_PER_US)) state_d = Poll;
        // A frame lasts less than two seconds, or the link is cut anyway.
        Stop: if ((tx_idle_i && timer_q >= 32'(20 * CLOCKS_PER_US)) || timer_q >= 32'(2000000 * CLOCKS_PER_US)) state_d = Drain;
        Drain: begin
          if (timer_q >= IdleTime) begin
            state_d = !enable_i ? Off : failure_o != FailNone ? Failed : abort ? AwaitHpd : stored_q ? Asleep : Launch;
          end
        end
        Asleep:  if (abort) state_d = Stop; else if (!psr_i) state_d = Wake;
        default: if (!enable_i) state_d = Off;
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i || state_d == Off) begin
      state_q <= Off;
      {timer_q, failure_o, run_o, vsc_send_o, vsc_active_o, video_ok_o, irq_q, stored_q, lost_q} <= '0;
    end else begin
      state_q   <= state_d;
      failure_o <= failure_d;
      // From HPD to the start of training, the timer runs on.
      timer_q   <= state_d != state_q && (state_q > SetPsr || state_d == Stop) ? '0 : timer_q + 32'd1;
      irq_q     <= (irq_q || irq) && state_q != ReadIrq && state_q != Launch;
      lost_q    <= (lost_q || !plugged) && state_q != AwaitHpd;
      if (aux_done) edid_length_q <= edid_count_i > 8'd112 && state_q == EdidRead ? 5'd0 - 5'(edid_count_i) : 5'd16;
      if (aux_done && state_q == ReadCaps) begin
        sink_rate_q <= reply[15:8] >= 8'h14 ? 2'd2 : reply[15:8] >= 8'h0a ? 2'd1 : 2'd0;
        tps3_q      <= reply[22];
        interval_q  <= reply[118:112] > 7'd4 ? 3'd4 : reply[114:112];
      end
      if (aux_done && state_q == ReadPsrCaps) has_psr_q <= reply[7:0] != '0;
      if (state_q == Video) polls_q <= '0;
      else if (aux_done && state_q == Poll) polls_q <= polls_q + 8'd1;

      if (state_d == Video) {run_o, video_ok_o} <= 2'b11;
      if (state_d == Video && state_q == Poll) vsc_send_o <= 1'b0;
      if (state_d == PollGap && !vsc_send_o) {vsc_send_o, vsc_active_o} <= 2'b11;
      if (state_d == Wake) {vsc_active_o, stored_q} <= 2'b00;
      if (state_d == Stop && state_q != Stop) begin
        run_o <= 1'b0;
        if (state_q == Poll && !abort && failure_d == FailNone) stored_q <= 1'b1;
        else {video_ok_o, vsc_send_o, vsc_active_o, stored_q} <= '0;
      end
      if (state_d == AwaitHpd) {video_ok_o, vsc_send_o, vsc_active_o, stored_q} <= '0;
    end
  end
endmodule
`default_nettype wire
