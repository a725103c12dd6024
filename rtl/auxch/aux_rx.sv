// aux_rx.sv: receives one AUX frame, with half bits of 0.4 to 0.6 us. Twin of aux_rx.c.
`default_nettype none
module pnl_aux_rx #(
  parameter int CLOCKS_PER_US = 8  // 8 to 56
) (
  input  logic       clk_i,
  input  logic       rst_i,     // Synchronous; hold it while sending
  input  logic       line_i,    // Already synchronized
  output logic       active_o,  // From sync end to stop
  output logic       valid_o,
  output logic [7:0] byte_o,
  output logic       stop_o     // For one clock, after a frame of whole bytes
);
  // Lengths of a run of one level, in clocks.
  localparam logic [7:0] Double = 8'(CLOCKS_PER_US * 3 / 4);  // The shortest of two half bits
  localparam logic [7:0] Sync   = 8'(CLOCKS_PER_US * 3 / 2);  // The shortest of a sync or a stop
  localparam logic [7:0] Dead   = 8'(CLOCKS_PER_US * 4);      // Too long for a frame
  localparam logic [7:0] Slack  = 8'(CLOCKS_PER_US / 4 - 1);  // Between runs that count as equal

  logic       line_q;
  logic       changes;
  logic [7:0] run_q;      // Clocks since the line changed
  logic [7:0] sync_q;     // Length of the sync's high half
  logic       in_data_q;
  logic       mid_bit_q;  // The last change was in the middle of a bit
  logic [2:0] bits_q;

  assign changes = line_i != line_q;

  always_ff @(posedge clk_i) begin
    line_q  <= line_i;
    run_q   <= rst_i || changes ? 8'd1 : run_q == Dead ? Dead : run_q + 8'd1;
    valid_o <= 1'b0;
    stop_o  <= 1'b0;
    if (rst_i || (active_o && run_q == Dead)) begin
      active_o  <= '0;
      in_data_q <= '0;
      byte_o    <= '0;
    end else if (!active_o) begin
      active_o <= changes && line_q && run_q >= Sync && run_q != Dead;
      sync_q   <= run_q;
    end else if (!in_data_q) begin
      // The sync was high for five half bits. If it is as long low, a 0 has begun.
      if (changes) begin
        in_data_q <= 1'b1;
        mid_bit_q <= run_q + Slack >= sync_q;
        bits_q    <= 3'(run_q + Slack >= sync_q);
        byte_o    <= '0;
      end
    end else if (line_q && run_q == Sync) begin
      active_o  <= '0;
      in_data_q <= '0;
      stop_o    <= bits_q == '0;
    end else if (changes && mid_bit_q && run_q < Double) begin
      mid_bit_q <= 1'b0;
    end else if (changes) begin
      mid_bit_q <= 1'b1;
      bits_q    <= bits_q + 3'd1;
      byte_o    <= {byte_o[6:0], line_q};
      valid_o   <= bits_q == 3'd7;
    end
  end
endmodule
`default_nettype wire
