// trainer_core.sv: link training, with fall-back to simpler patterns and lower rates. Twin of
// trainer_core.c. All lanes get the highest levels that any of them asks for.
`default_nettype none
module pnl_edp_trainer_core #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic         clk_i,
  input  logic         rst_i,            // Synchronous; also switches the link off
  input  logic         start_i,
  input  logic         abort_i,          // Ends it between requests, as done with no failure
  input  logic [31:0]  rates_i,          // The rates to try, at least one; see rates.svh
  input  logic [31:0]  coded_i,          // Rates set by their code; the rest go by the table
  input  logic [4:0]   first_rate_i,     // Starts at the lowest rate from here up, else the highest
  input  logic [2:0]   lanes_i,
  input  logic         enhanced_i,
  input  logic         assr_i,
  input  logic         spread_i,
  input  logic         vrr_i,
  input  logic         has_assr_i,       // The panel supports it, like the next two
  input  logic         tps3_i,
  input  logic         tps4_i,
  input  logic [4:0]   recovery_wait_i,  // In 4 ms, like the next; 0 for 100 and 400 us
  input  logic [4:0]   equalize_wait_i,
  input  logic [1:0]   most_swing_i,
  input  logic [1:0]   most_emphasis_i,
  input  logic         ready_i,          // The transceiver runs at rate_o; it gets 100 ms
  input  logic [31:0]  least_time_i,     // Least clocks that a successful training lasts
  output logic         done_o,           // For one clock
  output logic [3:0]   failure_o,
  output logic         link_on_o,
  output logic [4:0]   rate_o,           // 0 after reset
  output logic [2:0]   pattern_o,
  output logic [1:0]   swing_o,
  output logic [1:0]   emphasis_o,
  output logic         request_o,        // To pnl_aux_master, like the next four
  output logic [3:0]   command_o,
  output logic [19:0]  address_o,
  output logic [4:0]   length_o,
  output logic [39:0]  data_o,
  input  logic         aux_done_i,
  input  logic [1:0]   aux_result_i,
  input  logic [127:0] reply_i
);
  `include "aux_request.svh"
  `include "dpcd.svh"
  `include "failures.svh"
  `include "rates.svh"

  typedef enum logic [3:0] {
    Idle,
    ReadTable,   // Finds the rate in the panel's table
    SetLink,     // Rate, lanes and framing
    SetIndex,    // The rate's place in the table
    SetCoding,   // Downspread, variable refresh and 8b/10b
    SetAssr,
    AwaitReady,  // For the transceiver
    SetPattern,
    Settle,      // Gives the panel time to lock
    ReadStatus,
    SetLevels,
    Hold,        // Trained, and waits for least_time_i
    EndPattern
  } state_e;

  // Values of pattern_o. TPS1 is for clock recovery, and the others are for equalization.
  localparam logic [2:0] Tps1 = 1;
  localparam logic [2:0] Tps2 = 2;
  localparam logic [2:0] Tps3 = 3;
  localparam logic [2:0] Tps4 = 4;

  localparam logic [7:0] SelectTps4    = 8'h07;  // In DpcdTrainingPatternSet, like the next
  localparam logic [7:0] ScramblingOff = 8'h20;
  localparam logic [7:0] Coding8b10b   = 8'h01;  // In the register after DpcdDownspreadCtrl

  localparam int TriesAtOneSwing   = 5;
  localparam int RecoveryTries     = 16;
  localparam int EqualizationTries = 6;

  localparam logic [31:0] ReadyTime    = 32'(100000 * CLOCKS_PER_US);
  localparam logic [31:0] RecoveryTime = 32'(100 * CLOCKS_PER_US);
  localparam logic [31:0] EqualizeTime = 32'(400 * CLOCKS_PER_US);
  localparam logic [31:0] WaitUnit     = 32'(4000 * CLOCKS_PER_US);

  state_e      state_q;
  logic [3:0]  tries_q;    // With this pattern
  logic [2:0]  same_q;     // Tries in a row at one swing
  logic [2:0]  second_q;   // The pattern for equalization
  logic        again_q;    // That pattern has failed, and a simpler one gets a try at this rate
  logic [2:0]  index_q;    // The rate's place in the panel's table
  logic [31:0] timer_q;    // Counts down in AwaitReady and Settle
  logic [31:0] elapsed_q;  // Clocks since the link came on

  logic       coded;       // The rate is set by its code, not by the table
  logic       recovering;
  logic [2:0] best_pattern;

  assign coded        = coded_i[rate_o];
  assign recovering   = pattern_o == Tps1;
  assign best_pattern = tps4_i ? Tps4 : tps3_i ? Tps3 : Tps2;

  // ---- Each state's request, and the register values that it writes

  aux_request_t request;
  logic         at_most_swing, at_most_emphasis;
  logic [7:0]   link_bw_set;
  logic [7:0]   lane_count_set;
  logic [7:0]   downspread_ctrl;
  logic [7:0]   pattern_set;
  logic [7:0]   lane_set;

  assign at_most_swing    = swing_o == most_swing_i;
  assign at_most_emphasis = emphasis_o == most_emphasis_i || swing_o + emphasis_o == 2'd3;
  assign link_bw_set      = coded ? 8'(rate_o) : 8'd0;
  assign lane_count_set   = {enhanced_i, 4'd0, lanes_i};
  assign downspread_ctrl  = {vrr_i, 2'd0, spread_i, 4'd0};
  assign pattern_set      = pattern_o == Tps4 ? SelectTps4 : ScramblingOff | 8'(pattern_o);
  assign lane_set         = {2'd0, at_most_emphasis, emphasis_o, at_most_swing, swing_o};

  always_comb begin
    case (state_q)
      ReadTable:  request = dpcd_read(DpcdSupportedLinkRates, 5'd16);
      SetLink:    request = dpcd_write(DpcdLinkBwSet, 5'd2, {link_bw_set, lane_count_set, 24'd0});
      SetIndex:   request = dpcd_write_byte(DpcdLinkRateSet, 8'(index_q));
      SetCoding:  request = dpcd_write(DpcdDownspreadCtrl, 5'd2,
                                       {downspread_ctrl, Coding8b10b, 24'd0});
      SetAssr:    request = dpcd_write_byte(DpcdEdpConfigSet, 8'(assr_i));
      SetPattern: request = dpcd_write(DpcdTrainingPatternSet, 5'(lanes_i) + 5'd1,
                                       {pattern_set, {4{lane_set}}});
      SetLevels:  request = dpcd_write(DpcdTrainingLane0Set, 5'(lanes_i), {{4{lane_set}}, 8'd0});
      ReadStatus: request = dpcd_read(DpcdLane01Status, 5'd6);
      default:    request = dpcd_write_byte(DpcdTrainingPatternSet, 8'h00);
    endcase
  end

  assign request_o = state_q != Idle && state_q != AwaitReady && state_q != Settle &&
                     state_q != Hold;
  assign command_o = request.command;
  assign address_o = request.address;
  assign length_o  = request.length;
  assign data_o    = request.data;

  // ---- The choice of a rate

  // 0 if there is none.
  function automatic logic [4:0] highest_below(input logic [31:0] rates, input logic [4:0] limit);
    highest_below = '0;
    for (int code = 1; code < 32; code++) begin
      if (KnownRates[code] && rates[code] && 5'(code) < limit) highest_below = 5'(code);
    end
  endfunction

  // The lowest from `wanted` up, else the highest.
  function automatic logic [4:0] nearest(input logic [31:0] rates, input logic [4:0] wanted);
    nearest = highest_below(rates, wanted);
    for (int code = 31; code > 0; code--) begin
      if (KnownRates[code] && rates[code] && 5'(code) >= wanted) nearest = 5'(code);
    end
  endfunction

  function automatic logic [2:0] index_of(input logic [127:0] entries, input logic [4:0] code);
    index_of = '0;
    for (int n = 7; n >= 0; n--) begin
      if (entries[16*n+:16] == 16'(code) * 16'(TableUnitsPerCode)) index_of = 3'(n);
    end
  endfunction

  // ---- What the reply to ReadStatus says

  /* verilator lint_off UNUSEDSIGNAL */
  link_status_t status;
  /* verilator lint_on UNUSEDSIGNAL */

  assign status = reply_i[47:0];

  // Whether each lane in use has all these bits in its status.
  function automatic logic lanes_have(input logic [15:0] lane_status, input logic [2:0] lanes,
                                      input logic [2:0] bits);
    lanes_have = 1'b1;
    for (int n = 0; n < 4; n++) begin
      if (3'(n) < lanes) lanes_have = lanes_have && (lane_status[4*n+:3] & bits) == bits;
    end
  endfunction

  // The highest level that any lane asks for, up to `limit`. Each lane has a nibble in `requests`,
  // with the level in its low half.
  function automatic logic [1:0] highest_request(input logic [15:0] requests,
                                                 input logic [2:0] lanes, input logic [1:0] limit);
    highest_request = '0;
    for (int n = 0; n < 4; n++) begin
      if (3'(n) < lanes && requests[4*n+:2] > highest_request) highest_request = requests[4*n+:2];
    end
    if (highest_request > limit) highest_request = limit;
  endfunction

  // ---- The state machine

  always_ff @(posedge clk_i) begin : train
    logic       configured;  // The panel and the transceiver are set up, so TPS1 starts
    logic       recovered, equalized;
    logic       gives_up;
    logic [1:0] swing, emphasis;
    logic [4:0] rate;
    logic [4:0] wait_units;

    configured = '0;
    recovered  = '0;
    equalized  = '0;
    gives_up   = '0;
    swing      = '0;
    emphasis   = '0;
    rate       = '0;
    wait_units = '0;

    done_o <= 1'b0;
    if (state_q != Idle) elapsed_q <= link_on_o ? elapsed_q + 32'd1 : '0;

    if (rst_i) begin
      state_q    <= Idle;
      failure_o  <= '0;
      link_on_o  <= '0;
      rate_o     <= '0;
      pattern_o  <= '0;
      swing_o    <= '0;
      emphasis_o <= '0;
    end else if (state_q == Idle) begin
      if (start_i) begin
        rate = nearest(rates_i, first_rate_i);
        if (coded_i[rate]) state_q <= SetLink;
        else state_q <= ReadTable;
        rate_o    <= rate;
        second_q  <= best_pattern;
        failure_o <= FailNone;
      end
    end else if (request_o ? aux_done_i && (abort_i || aux_result_i != AuxAck) : abort_i) begin
      state_q   <= Idle;
      done_o    <= 1'b1;
      failure_o <= abort_i ? FailNone : 4'(aux_result_i);
    end else if (state_q == AwaitReady) begin
      configured = ready_i;
      timer_q <= timer_q - 32'd1;
      if (!ready_i && timer_q == '0) begin
        state_q   <= Idle;
        done_o    <= 1'b1;
        failure_o <= FailPll;
      end
    end else if (state_q == Settle) begin
      timer_q <= timer_q - 32'd1;
      if (timer_q == '0) state_q <= ReadStatus;
    end else if (state_q == Hold) begin
      if (elapsed_q >= least_time_i) state_q <= EndPattern;
    end else if (aux_done_i) begin
      case (state_q)
        ReadTable: begin
          state_q <= SetLink;
          index_q <= index_of(reply_i, rate_o);
        end
        SetLink: begin
          if (coded) state_q <= SetCoding;
          else state_q <= SetIndex;
        end
        SetIndex: state_q <= SetCoding;
        SetCoding, SetAssr: begin
          if (state_q == SetCoding && has_assr_i) begin
            state_q <= SetAssr;
          end else begin
            configured = ready_i;
            state_q <= AwaitReady;
            timer_q <= ReadyTime;
          end
        end
        SetPattern, SetLevels: begin
          wait_units = recovering ? recovery_wait_i : equalize_wait_i;
          state_q <= Settle;
          if (wait_units != '0) timer_q <= 32'(wait_units) * WaitUnit;
          else timer_q <= recovering ? RecoveryTime : EqualizeTime;
        end
        ReadStatus: begin
          recovered = lanes_have(status.lane_status, lanes_i, LaneCrDone);
          equalized = lanes_have(status.lane_status, lanes_i, LaneLocked) && status.aligned;
          if (recovering) begin
            gives_up = at_most_swing || same_q == 3'(TriesAtOneSwing - 1) ||
                       tries_q == 4'(RecoveryTries - 1);
          end else begin
            gives_up = !recovered || tries_q == 4'(EqualizationTries - 1);
          end

          if (recovering && recovered) begin
            state_q   <= SetPattern;
            pattern_o <= second_q;
            tries_q   <= '0;
          end else if (!recovering && equalized) begin
            state_q <= Hold;
          end else if (gives_up) begin
            state_q   <= EndPattern;
            failure_o <= recovering ? FailClockRecovery : FailEqualization;
            again_q   <= pattern_o > Tps2 && (tps4_i || !recovered);
          end else begin
            swing    = highest_request(status.adjust_request, lanes_i, most_swing_i);
            emphasis = highest_request(status.adjust_request >> 2, lanes_i, most_emphasis_i);
            // The two levels add up to 3 at most, and the swing gives way.
            if (swing > 2'd3 - emphasis) swing = 2'd3 - emphasis;
            state_q    <= SetLevels;
            tries_q    <= tries_q + 4'd1;
            same_q     <= swing == swing_o ? same_q + 3'd1 : 3'd0;
            swing_o    <= swing;
            emphasis_o <= emphasis;
          end
        end
        EndPattern: begin
          rate = again_q ? rate_o : highest_below(rates_i, rate_o);
          pattern_o <= '0;
          link_on_o <= failure_o == FailNone;
          if (failure_o != FailNone && rate != '0) begin
            if (coded_i[rate]) state_q <= SetLink;
            else state_q <= ReadTable;
            rate_o <= rate;
            if (again_q) second_q <= second_q == Tps4 && tps3_i ? Tps3 : Tps2;
            else second_q <= best_pattern;
          end else begin
            state_q <= Idle;
            done_o  <= 1'b1;
          end
        end
        default: state_q <= Idle;
      endcase
    end

    if (configured) begin
      state_q    <= SetPattern;
      link_on_o  <= 1'b1;
      pattern_o  <= Tps1;
      swing_o    <= '0;
      emphasis_o <= '0;
      tries_q    <= '0;
      same_q     <= '0;
      again_q    <= '0;
      failure_o  <= '0;
    end
  end
endmodule
`default_nettype wire
