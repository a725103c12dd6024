// edid_reader.sv: reads the EDID over AUX, twin of edid_reader.c.
// A transfer that brings no bytes is ended and resumed at the same offset, eight times at most. A
// block with a wrong checksum is read four times at most.
`default_nettype none
module pnl_edp_edid_reader #(
  parameter int EXTENSIONS = 15  // The most blocks after the first that are read, 0 to 15
) (
  input  logic        clk_i,
  input  logic        clear_i,      // Forgets failed_o
  input  logic        enable_i,     // Reads from the start; also the request to pnl_aux_master
  output logic [3:0]  command_o,    // To pnl_aux_master, like the next three
  output logic [19:0] address_o,
  output logic [4:0]  length_o,
  output logic [7:0]  data_o,
  input  logic        aux_done_i,
  input  logic        aux_ok_i,
  input  logic        aux_empty_i,  // The reply had no bytes
  input  logic        aux_valid_i,
  input  logic [7:0]  aux_byte_i,
  output logic        first_o,      // The first block is about to come, or to come again
  output logic        valid_o,      // aux_byte_i is the byte at index_o
  output logic [10:0] index_o,
  output logic        done_o,       // With aux_done_i of the last request
  output logic        failed_o
);
  localparam logic [3:0] AuxI2cRead     = 4'h1;
  localparam logic [3:0] AuxI2cWriteMot = 4'h4;  // MOT, middle of transaction: no I2C stop follows
  localparam logic [3:0] AuxI2cReadMot  = 4'h5;

  typedef enum logic [1:0] {
    Segment,  // Writes the segment pointer
    Seek,     // Writes the offset
    Read,
    Close     // Ends the I2C transfer
  } step_e;

  localparam logic [19:0] SegmentAddress   = 20'h30;  // On I2C, like the next
  localparam logic [19:0] EdidAddress      = 20'h50;
  localparam logic [10:0] ExtensionCountAt = 11'd126;

  step_e      step_q;
  logic [1:0] reads_q;       // Of this block, with a wrong checksum
  logic [2:0] tries_q;       // Transfers in a row that brought nothing
  logic [3:0] block_q, last_block_q;
  logic [7:0] count_q;       // Bytes of this block so far
  logic [7:0] sum_q;
  logic [4:0] length_q;      // Of the next read; steady while its bytes are counted
  logic       whole;
  logic       good;
  logic       fails;
  logic [3:0] next_block;

  assign whole      = count_q[7];
  assign good       = whole && sum_q == '0;
  assign fails      = whole ? !good && reads_q == '1 : tries_q == '1;
  assign next_block = block_q + 4'(good);

  assign index_o = {block_q, count_q[6:0]};
  assign first_o = enable_i && step_q == Seek && block_q == '0 && count_q == '0;
  assign valid_o = enable_i && aux_valid_i && !whole;
  assign done_o  = aux_done_i && step_q == Close && (fails || (good && block_q == last_block_q));

  assign command_o = step_q == Close ? AuxI2cRead : step_q == Read ? AuxI2cReadMot : AuxI2cWriteMot;
  assign address_o = step_q == Segment ? SegmentAddress : EdidAddress;
  assign length_o  = step_q == Close ? 5'd0 : step_q == Read ? length_q : 5'd1;
  assign data_o    = step_q == Segment ? 8'(block_q[3:1]) : index_o[7:0];

  always_ff @(posedge clk_i) begin
    if (clear_i) failed_o <= 1'b0;
    else if (enable_i && done_o) failed_o <= fails;

    if (clear_i || !enable_i) begin
      step_q       <= Seek;
      reads_q      <= '0;
      tries_q      <= '0;
      block_q      <= '0;
      last_block_q <= '0;
      count_q      <= '0;
      sum_q        <= '0;
    end else if (valid_o) begin
      count_q <= count_q + 8'd1;
      sum_q   <= sum_q + aux_byte_i;
      if (index_o == ExtensionCountAt) begin
        last_block_q <= aux_byte_i > 8'(EXTENSIONS) ? 4'(EXTENSIONS) : aux_byte_i[3:0];
      end
    end else if (aux_done_i) begin
      length_q <= count_q > 8'd112 ? 5'd0 - count_q[4:0] : 5'd16;  // 16, or the rest of the block
      if (step_q == Close) begin
        // Some panels refuse segment 0, which holds the first two blocks.
        if (next_block > 4'd1) step_q <= Segment;
        else step_q <= Seek;
        block_q <= next_block;
        tries_q <= whole ? '0 : tries_q + 3'd1;
        if (whole) begin
          count_q <= '0;
          sum_q   <= '0;
          reads_q <= good ? 2'd0 : reads_q + 2'd1;
        end
      end else if (!aux_ok_i || (step_q == Read && (aux_empty_i || whole))) begin
        step_q <= Close;
      end else if (step_q == Segment) begin
        step_q <= Seek;
      end else if (step_q == Seek) begin
        step_q <= Read;
      end else begin
        tries_q <= '0;
      end
    end
  end
endmodule
`default_nettype wire
