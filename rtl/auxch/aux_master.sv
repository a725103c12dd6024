// aux_master.sv: one AUX request and its reply, with bounded retries. Twin of aux_master.c.
// It tries 32 times against DEFER, 500 us apart, and 5 times against silence or a garbled reply.
// A native read that comes back short counts as deferred. So does an I2C write that the panel
// has not finished. Status requests then replace that write, so that its data goes out only once.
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
  // Values of result_o, as in aux_request.svh. This module compiles with no include folder.
  localparam logic [1:0] AuxAck      = 0;
  localparam logic [1:0] AuxNack     = 1;
  localparam logic [1:0] AuxDeferred = 2;
  localparam logic [1:0] AuxSilent   = 3;

  typedef enum logic [1:0] {
    Rest,
    Launch,
    Send,
    Listen
  } state_e;

  // The top half of a reply's first byte. All zero is ACK.
  typedef struct packed {
    logic i2c_defer;
    logic i2c_nack;
    logic aux_defer;
    logic aux_nack;
  } reply_code_t;

  localparam logic [3:0] StatusUpdate = 4'h2;  // Turns an I2C write into a request for its status

  localparam logic [15:0] Gap          = 16'(10 * CLOCKS_PER_US);
  localparam logic [15:0] DeferGap     = 16'(500 * CLOCKS_PER_US);
  localparam logic [15:0] ReplyTimeout = 16'(400 * CLOCKS_PER_US);
  localparam logic [15:0] LongestReply = 16'(700 * CLOCKS_PER_US);

  localparam int DeferTries   = 32;
  localparam int SilenceTries = 5;

  state_e      state_q;
  logic [15:0] timer_q;     // Counts down in Rest, and up in Listen
  logic [4:0]  defers_q;
  logic [2:0]  silences_q;
  reply_code_t code_q;
  logic        has_code_q;
  logic        partial_q;   // The reply to a write counts fewer bytes than were sent
  logic        polling_q;   // Asks for the status of an I2C write, instead of repeating it

  logic       is_native, is_read, i2c_write;
  logic [3:0] tx_command;
  logic [3:0] tx_count;
  logic       rx_active, rx_valid, rx_stop;
  logic       unfinished;
  logic [1:0] result;
  logic       is_final;  // No retry follows this result

  assign is_native = command_i[3];
  assign is_read   = command_i[0];
  assign i2c_write = !is_native && !is_read && length_i != '0;

  // Three bytes of command and address, then the length, then the data of a write.
  assign tx_command = polling_q ? command_i | StatusUpdate : command_i;
  assign tx_count   = length_i == '0 || polling_q ? 4'd3 : is_read ? 4'd4 : 4'd4 + length_i[3:0];

  pnl_aux_tx #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_tx (
    .clk_i,
    .rst_i,
    .start_i(state_q == Launch),
    .count_i(tx_count),
    .bytes_i({tx_command, address_i, 8'(length_i) - 8'd1, data_i}),
    .drive_o,
    .level_o
  );

  pnl_aux_rx #(.CLOCKS_PER_US(CLOCKS_PER_US)) u_rx (
    .clk_i,
    .rst_i(rst_i || state_q != Listen),
    .line_i,
    .active_o(rx_active),
    .valid_o(rx_valid),
    .byte_o,
    .stop_o(rx_stop)
  );

  assign valid_o    = rx_valid && has_code_q && code_q == '0 && is_read && count_o < length_i;
  assign unfinished = is_native ? is_read && count_o != length_i : i2c_write && partial_q;
  assign result     = !rx_stop || !has_code_q              ? AuxSilent
                    : code_q.aux_defer || code_q.i2c_defer ? AuxDeferred
                    : code_q.aux_nack || code_q.i2c_nack   ? AuxNack
                    : unfinished                           ? AuxDeferred
                    : AuxAck;
  assign is_final   = result == AuxSilent ? silences_q == 3'(SilenceTries - 1)
                    : result != AuxDeferred || defers_q == 5'(DeferTries - 1);

  always_ff @(posedge clk_i) begin
    done_o <= 1'b0;
    if (rst_i) begin
      state_q    <= Rest;
      timer_q    <= '0;
      defers_q   <= '0;
      silences_q <= '0;
      has_code_q <= '0;
      polling_q  <= '0;
      result_o   <= '0;
      count_o    <= '0;
      reply_o    <= '0;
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
        default: begin  // Listen
          timer_q <= timer_q + 16'd1;
          if (rx_valid && !has_code_q) begin
            has_code_q <= 1'b1;
            code_q     <= byte_o[7:4];
          end
          if (rx_valid && has_code_q) partial_q <= byte_o < 8'(length_i);
          if (valid_o) begin
            for (int n = 0; n < 16; n++) begin
              if (count_o == 5'(n)) reply_o[8*n+:8] <= byte_o;
            end
            count_o <= count_o + 5'd1;
          end
          if (rx_stop || (timer_q >= ReplyTimeout && !rx_active) || timer_q == LongestReply) begin
            state_q  <= Rest;
            done_o   <= is_final;
            result_o <= result;
            if (is_final) begin
              timer_q    <= Gap;
              defers_q   <= '0;
              silences_q <= '0;
              polling_q  <= '0;
            end else if (result == AuxDeferred) begin
              timer_q  <= DeferGap;
              defers_q <= defers_q + 5'd1;
              if (i2c_write && !code_q.aux_defer) polling_q <= 1'b1;
            end else begin
              timer_q    <= Gap;
              silences_q <= silences_q + 3'd1;
            end
          end
        end
      endcase
    end
  end
endmodule
`default_nettype wire
