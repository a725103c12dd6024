// aux_master.sv: one AUX request and its reply, with bounded retries. Twin of aux_master.c.
// It tries 32 times against DEFER, 500 us apart, and 5 times against silence or a garbled reply.
// A native read that comes back short counts as deferred. So does an I2C write that is not yet
// taken whole, which is then followed by status requests, so that its data goes out once.
`default_nettype none
module pnl_aux_master #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic         clk_i,
  input  logic         rst_i,      // Synchronous
  input  logic         request_i,  // Hold it, and the next four, until done_o
  input  logic [3:0]   command_i,
  input  logic [19:0]  address_i,
  input  logic [4:0]   length_i,   // 0 sends the address alone; a write has at most 5 bytes
  input  logic [39:0]  data_i,     // The first byte on top
  output logic         done_o,     // For one clock
  output logic [1:0]   result_o,   // 0 ACK, 1 NACK, 2 deferred too often, 3 no reply
  output logic [4:0]   count_o,    // Bytes read; an I2C read may give fewer than asked
  output logic [127:0] reply_o,    // The first byte lowest
  output logic         valid_o,    // Each byte that is read, as it comes
  output logic [7:0]   byte_o,
  input  logic         line_i,     // Already synchronized
  output logic         drive_o,
  output logic         level_o
);
  localparam logic [1:0] Rest = 0, Launch = 1, Send = 2, Listen = 3;
  localparam logic [1:0] Ack = 0, Nack = 1, Deferred = 2, Silent = 3;
  localparam logic [15:0] Gap = 16'(10 * CLOCKS_PER_US), Patience = 16'(400 * CLOCKS_PER_US),
                          DeferGap = 16'(500 * CLOCKS_PER_US), LongestReply = 16'(700 * CLOCKS_PER_US);

  logic [1:0]  state_q, result;
  logic [15:0] timer_q;  // Counts down in Rest, and up in Listen
  logic [4:0]  defers_q;
  logic [2:0]  silences_q;
  logic [3:0]  code_q;
  logic        has_code_q, rx_active, rx_valid, rx_stop, gives_up, i2c_write, unfinished;
  logic        partial_q;  // The reply to a write counts fewer bytes than were sent
  logic        polling_q;

  pnl_aux_tx #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_tx (
    .clk_i, .rst_i, .start_i(state_q == Launch),
    .count_i(length_i == '0 || polling_q ? 4'd3 : command_i[0] ? 4'd4 : 4'd4 + length_i[3:0]),
    .bytes_i({command_i | {2'b00, polling_q, 1'b0}, address_i, 8'(length_i) - 8'd1, data_i}), .drive_o, .level_o
  );

  pnl_aux_rx #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_rx (
    .clk_i, .rst_i(rst_i || state_q != Listen), .line_i,
    .active_o(rx_active), .valid_o(rx_valid), .byte_o, .stop_o(rx_stop)
  );

  assign valid_o    = rx_valid && has_code_q && code_q == '0 && command_i[0] && count_o < length_i;
  assign i2c_write  = !command_i[3] && !command_i[0] && length_i != '0;
  assign unfinished = command_i[3] ? command_i[0] && count_o != length_i : i2c_write && partial_q;
  assign result     = !rx_stop || !has_code_q ? Silent : code_q[1] || code_q[3] ? Deferred
                    : code_q != '0 ? Nack : unfinished ? Deferred : Ack;
  assign gives_up   = result == Silent ? silences_q == 3'd4 : result != Deferred || defers_q == '1;

  always_ff @(posedge clk_i) begin
    done_o <= 1'b0;
    if (rst_i) begin
      state_q <= Rest;
      {timer_q, defers_q, silences_q, has_code_q, polling_q, result_o, count_o, reply_o} <= '0;
    end else begin
      case (state_q)
        Rest: begin
          if (timer_q != '0) timer_q <= timer_q - 16'd1;
          else if (request_i) state_q <= Launch;
        end
        Launch: begin
          state_q    <= Send;
          has_code_q <= 1'b0;
          partial_q  <= 1'b0;
          count_o    <= '0;
        end
        Send: if (!drive_o) state_q <= Listen;
        default: begin
          timer_q <= timer_q + 16'd1;
          if (rx_valid && !has_code_q) {has_code_q, code_q} <= {1'b1, byte_o[7:4]};
          if (rx_valid && has_code_q) partial_q <= byte_o < 8'(length_i);
          if (valid_o) begin
            for (int n = 0; n < 16; n++) if (count_o == 5'(n)) reply_o[8*n+:8] <= byte_o;
            count_o <= count_o + 5'd1;
          end
          if (rx_stop || (timer_q >= Patience && !rx_active) || timer_q == LongestReply) begin
            state_q    <= Rest;
            timer_q    <= result == Deferred && !gives_up ? DeferGap : Gap;
            done_o     <= gives_up;
            result_o   <= result;
            defers_q   <= gives_up ? '0 : defers_q + 5'(result == Deferred);
            silences_q <= gives_up ? '0 : silences_q + 3'(result == Silent);
            polling_q  <= !gives_up && (polling_q || (i2c_write && result == Deferred && !code_q[1]));
          end
        end
      endcase
    end
  end
endmodule
`default_nettype wire
