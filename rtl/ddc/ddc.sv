// ddc.sv: I2C master that reads the EDID at address 50 once, at 100 kHz. Twin of ddc.c.
// The slave may stretch the clock for up to 1 ms at a time.
`default_nettype none
module pnl_ddc #(
  parameter int CLOCKS_PER_US = 8,
  parameter int EXTENSIONS = 0  // The most blocks after the first that are read, 0 to 15
) (
  input  logic       clk_i,
  input  logic       rst_i,       // Synchronous; releases both lines. The read starts as it ends.
  input  logic       scl_i,       // Already synchronized, like sda_i
  input  logic       sda_i,
  output logic       scl_pull_o,  // Open drain: 1 pulls the line low
  output logic       sda_pull_o,
  output logic       valid_o,
  output logic [7:0] byte_o,
  output logic       failed_o     // No acknowledge, a held clock, or an extension's wrong checksum
);
  // The parts of a transfer, in order. Each block is a transfer of its own, and the first two need
  // no segment.
  typedef enum logic [3:0] {
    Start,
    SegmentAddress,
    Segment,
    SegmentEnd,  // A repeated start
    WriteAddress,
    Offset,
    Restart,
    ReadAddress,
    Data,
    Stop,
    Done
  } part_e;

  localparam int Quarter        = CLOCKS_PER_US * 5 / 2;  // Of a bit
  localparam int LongestStretch = CLOCKS_PER_US * 1000;

  localparam logic [6:0] SegmentDevice    = 7'h30;
  localparam logic [6:0] EdidDevice       = 7'h50;
  localparam logic [6:0] ExtensionCountAt = 7'd126;
  localparam logic [3:0] AckBit           = 4'd8;

  part_e       part_q, next_part;
  logic [3:0]  block_q, last_block_q;
  logic [6:0]  index_q;       // Of the byte in its block
  logic [7:0]  sum_q;
  logic [3:0]  bit_q;
  logic [1:0]  quarter_q;     // SCL is low in 0 and 1. SDA changes after 0, and is read after 2.
  logic [19:0] clocks_q;
  logic [7:0]  sent;
  logic        is_condition;  // A start or a stop, whose SCL is high for twice as long
  logic        at_ack;
  logic        bit_pulls;

  assign is_condition = part_q == Start || part_q == SegmentEnd || part_q == Restart ||
                        part_q == Stop;
  assign at_ack       = bit_q == AckBit;
  assign bit_pulls    = is_condition ? part_q == Stop
                      : at_ack       ? part_q == Data && index_q != '1
                      : !sent[~bit_q[2:0]];

  always_comb begin
    case (part_q)
      SegmentAddress: sent = {SegmentDevice, 1'b0};
      Segment:        sent = 8'(block_q[3:1]);
      WriteAddress:   sent = {EdidDevice, 1'b0};
      Offset:         sent = 8'(block_q) << 7;
      ReadAddress:    sent = {EdidDevice, 1'b1};
      default:        sent = 8'hff;
    endcase
  end

  always_comb begin
    case (part_q)
      Start:          next_part = SegmentAddress;
      SegmentAddress: next_part = Segment;
      Segment:        next_part = SegmentEnd;
      SegmentEnd:     next_part = WriteAddress;
      WriteAddress:   next_part = Offset;
      Offset:         next_part = Restart;
      Restart:        next_part = ReadAddress;
      ReadAddress:    next_part = Data;
      Data:           next_part = Stop;
      default:        next_part = Done;
    endcase
  end

  always_ff @(posedge clk_i) begin
    valid_o <= 1'b0;
    if (rst_i) begin
      part_q       <= Start;
      quarter_q    <= 2'd2;
      bit_q        <= '0;
      index_q      <= '0;
      clocks_q     <= '0;
      scl_pull_o   <= '0;
      sda_pull_o   <= '0;
      byte_o       <= '0;
      failed_o     <= '0;
      block_q      <= '0;
      last_block_q <= '0;
      sum_q        <= '0;
    end else if (part_q != Done) begin
      clocks_q <= clocks_q + 20'd1;
      if (quarter_q == 2'd2 && !scl_i && clocks_q == 20'(LongestStretch)) begin
        part_q     <= Done;
        sda_pull_o <= 1'b0;
        failed_o   <= 1'b1;
      end else if (clocks_q >= 20'(is_condition && quarter_q[1] ? 2 * Quarter - 1 : Quarter - 1) &&
                   (quarter_q != 2'd2 || scl_i)) begin
        clocks_q  <= '0;
        quarter_q <= quarter_q + 2'd1;
        case (quarter_q)
          2'd0: sda_pull_o <= bit_pulls;
          2'd1: scl_pull_o <= 1'b0;
          2'd2: begin
            if (is_condition) sda_pull_o <= part_q != Stop;
            else if (!at_ack) byte_o <= {byte_o[6:0], sda_i};
            else if (part_q == Data) valid_o <= 1'b1;
            else failed_o <= sda_i;
          end
          default: begin
            scl_pull_o <= part_q != Stop;
            bit_q      <= is_condition || at_ack ? 4'd0 : bit_q + 4'd1;
            if (part_q == Data && at_ack) begin
              index_q <= index_q + 7'd1;
              sum_q   <= sum_q + byte_o;
              if (block_q == '0 && index_q == ExtensionCountAt) begin
                last_block_q <= byte_o > 8'(EXTENSIONS) ? 4'(EXTENSIONS) : byte_o[3:0];
              end
            end
            if (part_q == Stop) begin
              block_q <= block_q + 4'd1;
              if (block_q != '0 && sum_q != '0) failed_o <= 1'b1;
              if (!failed_o && sum_q == '0 && block_q != last_block_q) begin
                part_q    <= Start;
                quarter_q <= 2'd2;
              end else begin
                part_q <= Done;
              end
            end else if (failed_o) begin
              part_q <= Stop;
            end else if (part_q == Start && block_q < 4'd2) begin
              part_q <= WriteAddress;
            end else if (is_condition || (at_ack && (part_q != Data || index_q == '1))) begin
              part_q <= next_part;
            end
          end
        endcase
      end
    end
  end
endmodule
`default_nettype wire
