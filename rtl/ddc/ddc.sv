// ddc.sv: I2C master that reads the 128 bytes at address 50 once, at 100 kHz. Twin of ddc.c.
// The slave may stretch the clock for up to 1 ms at a time.
`default_nettype none
module pnl_ddc #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic       clk_i,
  input  logic       rst_i,       // Synchronous; releases both lines. The read starts as it ends.
  input  logic       scl_i,       // Already synchronized, like sda_i
  input  logic       sda_i,
  output logic       scl_pull_o,  // Open drain: 1 pulls the line low
  output logic       sda_pull_o,
  output logic       valid_o,
  output logic [7:0] byte_o,
  output logic       failed_o     // No acknowledge, or the clock is held
);
  localparam int Quarter = CLOCKS_PER_US * 5 / 2, LongestStretch = CLOCKS_PER_US * 1000;
  localparam logic [2:0] Start = 0, WriteAddress = 1, Offset = 2, Restart = 3, ReadAddress = 4,
                         Data = 5, Stop = 6, Done = 7;

  logic [2:0]  part_q;
  logic [1:0]  quarter_q;  // SCL is low in 0 and 1. SDA changes after 0, and is read after 2.
  logic [3:0]  bit_q;      // 8 is the acknowledge
  logic [6:0]  index_q;
  logic [19:0] clocks_q;
  logic        is_condition, bit_pulls;

  assign is_condition = part_q == Start || part_q == Restart || part_q == Stop;

  always_comb begin
    case (part_q)
      WriteAddress: bit_pulls = bit_q != 4'd0 && bit_q != 4'd2 && bit_q != 4'd8;  // A0
      Offset:       bit_pulls = bit_q != 4'd8;
      ReadAddress:  bit_pulls = bit_q != 4'd0 && bit_q != 4'd2 && bit_q < 4'd7;   // A1
      Data:         bit_pulls = bit_q == 4'd8 && index_q != '1;
      default:      bit_pulls = part_q == Stop;
    endcase
  end

  always_ff @(posedge clk_i) begin
    valid_o <= 1'b0;
    if (rst_i) begin
      part_q    <= Start;
      quarter_q <= 2'd2;
      {bit_q, index_q, clocks_q, scl_pull_o, sda_pull_o, byte_o, failed_o} <= '0;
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
            else if (bit_q != 4'd8) byte_o <= {byte_o[6:0], sda_i};
            else if (part_q == Data) valid_o <= 1'b1;
            else failed_o <= sda_i;
          end
          default: begin
            scl_pull_o <= part_q != Stop;
            bit_q      <= is_condition || bit_q == 4'd8 ? 4'd0 : bit_q + 4'd1;
            if (part_q == Data && bit_q == 4'd8) index_q <= index_q + 7'd1;
            if (failed_o && part_q != Stop) part_q <= Stop;
            else if (is_condition || (bit_q == 4'd8 && (part_q != Data || index_q == '1))) part_q <= part_q + 3'd1;
          end
        endcase
      end
    end
  end
endmodule
`default_nettype wire
