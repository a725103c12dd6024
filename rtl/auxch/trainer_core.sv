// trainer_core.sv: link training, with fall-back to simpler patterns and lower rates. Twin of trainer.c.
// All lanes get the highest levels that any asks for.
`default_nettype none
module pnl_edp_trainer_core #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic         clk_i,
  input  logic         rst_i,          // Synchronous; also switches the link off
  input  logic         start_i,
  input  logic         abort_i,        // Ends it between requests, as done with no failure
  input  logic [31:0]  rates_i,        // Those that may be tried, at least one; see rates.svh
  input  logic [31:0]  coded_i,        // Those that DPCD 100 selects; the rest go by the table
  input  logic [4:0]   first_rate_i,   // It starts at the lowest rate from here up, else the highest
  input  logic [2:0]   lanes_i,
  input  logic         enhanced_i, assr_i, spread_i, vrr_i,
  input  logic         has_assr_i, tps3_i, tps4_i,
  input  logic [4:0]   recovery_wait_i, equalize_wait_i,  // In 4 ms; 0 for 100 and 400 us
  input  logic [1:0]   most_swing_i, most_emphasis_i,
  input  logic         ready_i,        // The transceiver runs at rate_o; it gets 100 ms
  input  logic [31:0]  least_time_i,   // Clocks for which a training that succeeds must last
  output logic         done_o,         // For one clock
  output logic [3:0]   failure_o,
  output logic         link_on_o,
  output logic [4:0]   rate_o,         // 0 after reset
  output logic [2:0]   pattern_o,
  output logic [1:0]   swing_o, emphasis_o,
  output logic         request_o,      // To pnl_aux_master, like the next four
  output logic [3:0]   command_o,
  output logic [19:0]  address_o,
  output logic [4:0]   length_o,
  output logic [39:0]  data_o,
  input  logic         aux_done_i,
  input  logic [1:0]   aux_result_i,
  input  logic [127:0] reply_i
);
  `include "failures.svh"
  `include "rates.svh"

  localparam logic [3:0] Idle = 0, ReadTable = 1, SetLink = 2, SetIndex = 3, SetCoding = 4, SetAssr = 5,
                         AwaitReady = 6, SetPattern = 7, Settle = 8, ReadStatus = 9, SetLevels = 10,
                         Hold = 11, EndPattern = 12;

  logic [3:0]  state_q, tries_q;
  logic [2:0]  same_q;    // Tries in a row at one swing
  logic [2:0]  second_q;  // The pattern for equalization
  logic        again_q;   // That one has failed, and a simpler one is worth a try at this rate
  logic [2:0]  index_q, best;
  logic [31:0] timer_q, elapsed_q;
  logic [7:0]  level;
  logic        coded;

  assign coded     = coded_i[rate_o];
  assign best      = tps4_i ? 3'd4 : tps3_i ? 3'd3 : 3'd2;
  assign level     = {2'b00, emphasis_o == most_emphasis_i || swing_o + emphasis_o == 2'd3, emphasis_o,
                      swing_o == most_swing_i, swing_o};
  assign request_o = state_q != Idle && state_q != AwaitReady && state_q != Settle && state_q != Hold;
  assign command_o = state_q == ReadStatus || state_q == ReadTable ? 4'h9 : 4'h8;

  always_comb begin
    case (state_q)
      ReadTable:  {address_o, length_o, data_o} = {20'h010, 5'd16, 40'd0};
      SetLink:    {address_o, length_o, data_o} = {20'h100, 5'd2, 3'd0, coded ? rate_o : 5'd0,
                                                   enhanced_i, 4'd0, lanes_i, 24'd0};
      SetIndex:   {address_o, length_o, data_o} = {20'h115, 5'd1, 5'd0, index_q, 32'd0};
      SetCoding:  {address_o, length_o, data_o} = {20'h107, 5'd2, vrr_i, 2'd0, spread_i, 12'h001, 24'd0};
      SetAssr:    {address_o, length_o, data_o} = {20'h10a, 5'd1, 7'd0, assr_i, 32'd0};
      SetPattern: {address_o, length_o, data_o} = {20'h102, 5'(lanes_i) + 5'd1,
                                                   pattern_o == 3'd4 ? 8'h07 : {5'b00100, pattern_o}, {4{level}}};
      SetLevels:  {address_o, length_o, data_o} = {20'h103, 5'(lanes_i), {4{level}}, 8'd0};
      ReadStatus: {address_o, length_o, data_o} = {20'h202, 5'd6, 40'd0};
      default:    {address_o, length_o, data_o} = {20'h102, 5'd1, 40'd0};
    endcase
  end

  // 0 if there is none.
  function automatic logic [4:0] highest_below(input logic [31:0] rates, input logic [4:0] limit);
    highest_below = '0;
    for (int code = 1; code < 32; code++) if (KnownRates[code] && rates[code] && 5'(code) < limit) highest_below = 5'(code);
  endfunction

  function automatic logic [4:0] nearest(input logic [31:0] rates, input logic [4:0] wanted);
    nearest = highest_below(rates, wanted);
    for (int code = 31; code > 0; code--) if (KnownRates[code] && rates[code] && 5'(code) >= wanted) nearest = 5'(code);
  endfunction

  function automatic logic [2:0] index_of(input logic [127:0] entries, input logic [4:0] code);
    index_of = '0;
    for (int n = 7; n >= 0; n--) if (entries[16*n+:16] == 16'(code) * 16'(TableUnitsPerCode)) index_of = 3'(n);
  endfunction

  // {every lane has CR_DONE, every lane has all three bits, emphasis to use, swing to use}.
  function automatic logic [5:0] survey(input logic [15:0] lanes_done, wishes, input logic [2:0] lanes,
                                        input logic [1:0] most_swing, most_emphasis);
    logic [1:0] swing, emphasis;
    logic       recovered, equalized;
    {swing, emphasis, recovered, equalized} = 6'b000011;
    for (int n = 0; n < 4; n++) begin
      if (3'(n) < lanes) begin
        recovered = recovered && lanes_done[4*n];
        equalized = equalized && lanes_done[4*n+:3] == 3'b111;
        if (wishes[4*n+:2] > swing) swing = wishes[4*n+:2];
        if (wishes[4*n+2+:2] > emphasis) emphasis = wishes[4*n+2+:2];
      end
    end
    if (swing > most_swing) swing = most_swing;
    if (emphasis > most_emphasis) emphasis = most_emphasis;
    // The two add up to 3 at most, and the swing gives way.
    survey = {recovered, equalized, emphasis, swing > ~emphasis ? ~emphasis : swing};
  endfunction

  always_ff @(posedge clk_i) begin : train
    logic       recovered, equalized, configured;
    logic [1:0] swing, emphasis;
    logic [4:0] rate, steps;

    {recovered, equalized, configured, emphasis, swing, rate, steps} = '0;
    done_o <= 1'b0;
    if (state_q != Idle) elapsed_q <= link_on_o ? elapsed_q + 32'd1 : '0;
    if (rst_i) begin
      state_q <= Idle;
      {failure_o, link_on_o, rate_o, pattern_o, swing_o, emphasis_o} <= '0;
    end else if (state_q == Idle) begin
      if (start_i) begin
        rate = nearest(rates_i, first_rate_i);
        state_q   <= coded_i[rate] ? SetLink : ReadTable;
        rate_o    <= rate;
        second_q  <= best;
        failure_o <= FailNone;
      end
    end else if (request_o ? aux_done_i && (abort_i || aux_result_i != '0) : abort_i) begin
      state_q   <= Idle;
      done_o    <= 1'b1;
      failure_o <= abort_i ? FailNone : 4'(aux_result_i);
    end else if (state_q == AwaitReady) begin
      timer_q <= timer_q - 32'd1;
      configured = ready_i;
      if (!ready_i && timer_q == '0) {state_q, done_o, failure_o} <= {Idle, 1'b1, FailPll};
    end else if (state_q == Settle) begin
      timer_q <= timer_q - 32'd1;
      if (timer_q == '0) state_q <= ReadStatus;
    end else if (state_q == Hold) begin
      if (elapsed_q >= least_time_i) state_q <= EndPattern;
    end else if (aux_done_i) begin
      state_q <= state_q + 4'd1;
      case (state_q)
        ReadTable: index_q <= index_of(reply_i, rate_o);
        SetLink:   if (coded) state_q <= SetCoding;
        SetCoding, SetAssr: begin
          if (state_q == SetAssr || !has_assr_i) begin
            state_q <= AwaitReady;
            timer_q <= 32'(100000 * CLOCKS_PER_US);
            configured = ready_i;
          end
        end
        SetPattern, SetLevels: begin
          steps = pattern_o == 3'd1 ? recovery_wait_i : equalize_wait_i;
          state_q <= Settle;
          timer_q <= steps != '0 ? 32'(steps) * 32'(4000 * CLOCKS_PER_US)
                   : pattern_o == 3'd1 ? 32'(100 * CLOCKS_PER_US) : 32'(400 * CLOCKS_PER_US);
        end
        ReadStatus: begin
          {recovered, equalized, emphasis, swing} =
              survey(reply_i[15:0], reply_i[47:32], lanes_i, most_swing_i, most_emphasis_i);
          if (pattern_o == 3'd1 && recovered) begin
            state_q   <= SetPattern;
            pattern_o <= second_q;
            tries_q   <= '0;
          end else if (pattern_o != 3'd1 && equalized && reply_i[16]) begin
            state_q <= Hold;
          end else if (pattern_o == 3'd1 ? swing_o == most_swing_i || same_q == 3'd4 || tries_q == 4'd15
                                         : !recovered || tries_q == 4'd5) begin
            state_q   <= EndPattern;
            failure_o <= pattern_o == 3'd1 ? FailClockRecovery : FailEqualization;
            again_q   <= pattern_o > 3'd2 && (tps4_i || !recovered);
          end else begin
            tries_q <= tries_q + 4'd1;
            same_q  <= swing == swing_o ? same_q + 3'd1 : 3'd0;
            {swing_o, emphasis_o} <= {swing, emphasis};
          end
        end
        EndPattern: begin
          rate = again_q ? rate_o : highest_below(rates_i, rate_o);
          pattern_o <= '0;
          link_on_o <= failure_o == FailNone;
          if (failure_o != FailNone && rate != '0) begin
            state_q  <= coded_i[rate] ? SetLink : ReadTable;
            rate_o   <= rate;
            second_q <= !again_q ? best : second_q == 3'd4 && tps3_i ? 3'd3 : 3'd2;
          end else begin
            state_q <= Idle;
            done_o  <= 1'b1;
          end
        end
        default: ;
      endcase
    end
    if (configured) begin
      {state_q, link_on_o, pattern_o} <= {SetPattern, 1'b1, 3'd1};
      {swing_o, emphasis_o, tries_q, same_q, again_q, failure_o} <= '0;
    end
  end
endmodule
`default_nettype wire
