// edid_reader.sv: reads the EDID over AUX, twin of edid_reader.c.
// A transfer that brings nothing is ended and taken up where it stood, eight times at most. A block
// with a wrong checksum is read four times.
`default_nettype none
module pnl_edp_edid_reader #(
  parameter int EXTENSIONS = 15  // The most blocks after the first that are read, 0 to 15
) (
  input  logic        clk_i,
  input  logic        clear_i,     // Forgets failed_o
  input  logic        enable_i,    // Reads from the start; the request stands for as long
  output logic [3:0]  command_o,   // To pnl_aux_master, like the next three
  output logic [19:0] address_o,
  output logic [4:0]  length_o,
  output logic [7:0]  data_o,
  input  logic        aux_done_i,
  input  logic        aux_ok_i,
  input  logic        aux_empty_i, // The reply had no bytes
  input  logic        aux_valid_i,
  input  logic [7:0]  aux_byte_i,
  output logic        first_o,     // The first block is about to come, or to come again
  output logic        valid_o,     // aux_byte_i is the byte at index_o
  output logic [10:0] index_o,
  output logic        done_o,      // With aux_done_i of the last request
  output logic        failed_o
);
  localparam logic [1:0] Segment = 0, Seek = 1, Read = 2, Close = 3;

  logic [1:0] step_q, reads_q;
  logic [2:0] tries_q;
  logic [3:0] block_q, last_block_q;
  logic [7:0] count_q, sum_q;  // Of this block
  logic [4:0] length_q;        // Taken before the bytes of a read start to count
  logic       whole, sound, fails;

  assign whole   = count_q[7];
  assign sound   = whole && sum_q == '0;
  assign fails   = whole ? !sound && reads_q == '1 : tries_q == '1;
  assign index_o = {block_q, count_q[6:0]};
  assign first_o = enable_i && step_q == Seek && block_q == '0 && count_q == '0;
  assign valid_o = enable_i && aux_valid_i && !whole;
  assign done_o  = aux_done_i && step_q == Close && (fails || (sound && block_q == last_block_q));

  assign command_o = step_q == Close ? 4'h1 : step_q == Read ? 4'h5 : 4'h4;
  assign address_o = step_q == Segment ? 20'h30 : 20'h50;
  assign length_o  = step_q == Close ? 5'd0 : step_q == Read ? length_q : 5'd1;
  assign data_o    = step_q == Segment ? 8'(block_q[3:1]) : index_o[7:0];

  always_ff @(posedge clk_i) begin
    if (clear_i) failed_o <= 1'b0;
    else if (enable_i && done_o) failed_o <= fails;

    if (clear_i || !enable_i) begin
      step_q <= Seek;
      {reads_q, tries_q, block_q, last_block_q, count_q, sum_q} <= '0;
    end else if (valid_o) begin
      count_q <= count_q + 8'd1;
      sum_q   <= sum_q + aux_byte_i;
      if (index_o == 11'd126) last_block_q <= aux_byte_i > 8'(EXTENSIONS) ? 4'(EXTENSIONS) : aux_byte_i[3:0];
    end else if (aux_done_i) begin
      length_q <= count_q > 8'd112 ? 5'd0 - count_q[4:0] : 5'd16;
      if (step_q == Close) begin
        // Some panels refuse segment 0.
        step_q  <= block_q + 4'(sound) > 4'd1 ? Segment : Seek;
        block_q <= block_q + 4'(sound);
        tries_q <= whole ? '0 : tries_q + 3'd1;
        if (whole) {count_q, sum_q, reads_q} <= {16'd0, sound ? 2'd0 : reads_q + 2'd1};
      end else if (!aux_ok_i || (step_q == Read && (aux_empty_i || whole))) begin
        step_q <= Close;
      end else if (step_q == Read) begin
        tries_q <= '0;
      end else begin
        step_q <= step_q + 2'd1;
      end
    end
  end
endmodule
`default_nettype wire
