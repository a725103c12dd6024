// aux_tx.sv: sends one AUX frame in Manchester II at 1 Mb/s. Twin of aux_tx.c.
// A frame is 32 zeros of pre-charge and preamble, sync end, the bytes, and stop.
`default_nettype none
module pnl_aux_tx #(
  parameter int CLOCKS_PER_US = 8  // Even
) (
  input  logic        clk_i,
  input  logic        rst_i,    // Synchronous
  input  logic        start_i,
  input  logic [3:0]  count_i,  // 1 to 9; steady during the frame, like bytes_i
  input  logic [71:0] bytes_i,  // The first on top
  output logic        drive_o,
  output logic        level_o
);
  // In half bits from the frame's start.
  localparam logic [7:0] SyncAt = 64;
  localparam logic [7:0] DataAt = 72;

  logic [7:0] half_q;    // Which half bit is on the line
  logic [7:0] clocks_q;  // For how long so far

  function automatic logic level_of(input logic [7:0] half, input logic [3:0] count,
                                    input logic [71:0] bytes);
    logic [7:0] data_half;
    data_half = half - DataAt;
    if (half < SyncAt) level_of = half[0];
    else if (half < DataAt || data_half >= {count, 4'd0}) level_of = !half[2];
    else level_of = bytes[7'd71-data_half[7:1]] ^ half[0];
  endfunction

  always_ff @(posedge clk_i) begin
    if (rst_i || !drive_o) begin
      drive_o  <= start_i && !rst_i;
      level_o  <= 1'b0;
      half_q   <= '0;
      clocks_q <= '0;
    end else if (clocks_q != 8'(CLOCKS_PER_US / 2 - 1)) begin
      clocks_q <= clocks_q + 8'd1;
    end else begin
      clocks_q <= '0;
      half_q   <= half_q + 8'd1;
      if (half_q == DataAt + {count_i, 4'd7}) drive_o <= 1'b0;
      else level_o <= level_of(half_q + 8'd1, count_i, bytes_i);
    end
  end
endmodule
`default_nettype wire
