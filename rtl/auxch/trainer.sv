// trainer.sv: link training, with fall-back to lower rates. Twin of trainer.c.
// All lanes get the highest levels that any asks for.
`default_nettype none
module pnl_edp_trainer #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic        clk_i,
  input  logic        rst_i,          // Synchronous; also switches the link off
  input  logic        start_i,
  input  logic        abort_i,        // Ends it between requests, as done with no failure
  input  logic [1:0]  first_rate_i,   // 0 RBR, 1 HBR, 2 HBR2
  input  logic [1:0]  least_rate_i,   // The lowest at which the mode fits
  input  logic [2:0]  lanes_i,
  input  logic        enhanced_i, assr_i,
  input  logic        tps3_i,
  input  logic [2:0]  interval_i,     // DPCD 00E
  input  logic [31:0] least_time_i,   // Clocks for which a training that succeeds must last
  output logic        done_o,         // For one clock
  output logic [3:0]  failure_o,
  output logic        link_on_o,
  output logic [1:0]  rate_o, pattern_o, swing_o, emphasis_o,
  output logic        request_o,      // To pnl_aux_master, like the next four
  output logic [3:0]  command_o,
  output logic [19:0] address_o,
  output logic [4:0]  length_o,
  output logic [39:0] data_o,
  input  logic        aux_done_i,
  input  logic [1:0]  aux_result_i,
  input  logic [47:0] status_i        // DPCD 202 to 207, the first lowest
);
  `include "failures.svh"

  localparam logic [3:0] Idle = 0, SetLink = 1, SetCoding = 2, SetAssr = 3, SetPattern = 4,
                         Settle = 5, ReadStatus = 6, SetLevels = 7, Hold = 8, EndPattern = 9;

  logic [3:0]  state_q, tries_q;
  logic [2:0]  same_q;  // Tries in a row at one swing
  logic [31:0] timer_q, elapsed_q;
  logic [7:0]  level;
  logic        unused_status;

  assign unused_status = ^status_i[31:17];
  assign level         = {2'b00, swing_o + emphasis_o == 2'd3, emphasis_o, swing_o == 2'd3, swing_o};
  assign request_o     = state_q != Idle && state_q != Settle && state_q != Hold;
  assign command_o     = state_q == ReadStatus ? 4'h9 : 4'h8;

  always_comb begin
    case (state_q)
      SetLink:    {address_o, length_o, data_o} = {20'h100, 5'd2, rate_o == 2'd0 ? 8'h06 : rate_o == 2'd1 ? 8'h0a : 8'h14,
                                                   enhanced_i, 4'd0, lanes_i, 24'd0};
      SetCoding:  {address_o, length_o, data_o} = {20'h107, 5'd2, 16'h0001, 24'd0};
      SetAssr:    {address_o, length_o, data_o} = {20'h10a, 5'd1, 7'd0, assr_i, 32'd0};
      SetPattern: {address_o, length_o, data_o} = {20'h102, 5'(lanes_i) + 5'd1, 6'b001000, pattern_o, {4{level}}};
      SetLevels:  {address_o, length_o, data_o} = {20'h103, 5'(lanes_i), {4{level}}, 8'd0};
      ReadStatus: {address_o, length_o, data_o} = {20'h202, 5'd6, 40'd0};
      default:    {address_o, length_o, data_o} = {20'h102, 5'd1, 40'd0};
    endcase
  end

  // {every lane has CR_DONE, every lane has all three bits, emphasis wanted, swing wanted}.
  function automatic logic [5:0] survey(input logic [15:0] lanes_done, wishes, input logic [2:0] lanes);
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
    survey = {recovered, equalized, emphasis > ~swing ? ~swing : emphasis, swing};
  endfunction

  always_ff @(posedge clk_i) begin : train
    logic       recovered, equalized;
    logic [1:0] swing, emphasis;

    {recovered, equalized, emphasis, swing} = '0;
    done_o <= 1'b0;
    if (state_q != Idle) elapsed_q <= link_on_o ? elapsed_q + 32'd1 : '0;
    if (rst_i) begin
      state_q <= Idle;
      {failure_o, link_on_o, rate_o, pattern_o, swing_o, emphasis_o} <= '0;
    end else if (state_q == Idle) begin
      if (start_i) begin
        state_q   <= SetLink;
        rate_o    <= first_rate_i;
        failure_o <= FailNone;
      end
    end else if (request_o ? aux_done_i && (abort_i || aux_result_i != '0) : abort_i) begin
      state_q   <= Idle;
      done_o    <= 1'b1;
      failure_o <= abort_i ? FailNone : 4'(aux_result_i);
    end else if (state_q == Settle) begin
      timer_q <= timer_q - 32'd1;
      if (timer_q == '0) state_q <= ReadStatus;
    end else if (state_q == Hold) begin
      if (elapsed_q >= least_time_i) state_q <= EndPattern;
    end else if (aux_done_i) begin
      state_q <= state_q + 4'd1;
      case (state_q)
        SetAssr: begin
          {link_on_o, pattern_o} <= {1'b1, 2'd1};
          {swing_o, emphasis_o, tries_q, same_q, failure_o} <= '0;
        end
        SetPattern, SetLevels: begin
          state_q <= Settle;
          timer_q <= interval_i != '0 ? 32'(interval_i) * 32'(4000 * CLOCKS_PER_US)
                   : pattern_o == 2'd1 ? 32'(100 * CLOCKS_PER_US) : 32'(400 * CLOCKS_PER_US);
        end
        ReadStatus: begin
          {recovered, equalized, emphasis, swing} = survey(status_i[15:0], status_i[47:32], lanes_i);
          if (pattern_o == 2'd1 && recovered) begin
            state_q   <= SetPattern;
            pattern_o <= tps3_i ? 2'd3 : 2'd2;
            tries_q   <= '0;
          end else if (pattern_o != 2'd1 && equalized && status_i[16]) begin
            state_q <= Hold;
          end else if (pattern_o == 2'd1 ? swing_o == 2'd3 || same_q == 3'd4 || tries_q == 4'd15
                                         : !recovered || tries_q == 4'd5) begin
            state_q   <= EndPattern;
            failure_o <= pattern_o == 2'd1 ? FailClockRecovery : FailEqualization;
          end else begin
            tries_q <= tries_q + 4'd1;
            same_q  <= swing == swing_o ? same_q + 3'd1 : 3'd0;
            {swing_o, emphasis_o} <= {swing, emphasis};
          end
        end
        EndPattern: begin
          pattern_o <= '0;
          link_on_o <= failure_o == FailNone;
          if (failure_o != FailNone && rate_o > least_rate_i) begin
            state_q <= SetLink;
            rate_o  <= rate_o - 2'd1;
          end else begin
            state_q <= Idle;
            done_o  <= 1'b1;
          end
        end
        default: ;
      endcase
    end
  end
endmodule
`default_nettype wire
