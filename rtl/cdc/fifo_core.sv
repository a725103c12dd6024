// fifo_core.sv: asynchronous FIFO whose oldest entry shows without a read, twin of fifo_core.c.
// Reset both sides together. A write when full and a read when empty are dropped and flagged.
`default_nettype none
module pnl_fifo_core #(
  parameter int WIDTH      = 120,
  parameter int DEPTH_LOG2 = 6
) (
  input  logic             write_clk_i,
  input  logic             write_rst_i,
  input  logic             write_i,
  input  logic [WIDTH-1:0] data_i,
  output logic             full_o,
  output logic             overflow_o,   // Stays set until reset
  input  logic             read_clk_i,
  input  logic             read_rst_i,
  input  logic             read_i,
  output logic [WIDTH-1:0] data_o,       // 0 when empty
  output logic             empty_o,
  output logic             underflow_o   // Stays set until reset
);
  logic [WIDTH-1:0]      memory_q[2**DEPTH_LOG2];
  logic [WIDTH-1:0]      head_q;
  logic [DEPTH_LOG2:0]   written, written_seen;  // _seen: by the other side
  logic [DEPTH_LOG2:0]   taken, taken_seen;
  logic [DEPTH_LOG2-1:0] next_head;

  assign full_o    = written == (taken_seen ^ {1'b1, DEPTH_LOG2'(0)});
  assign empty_o   = taken == written_seen;
  assign next_head = read_i && !empty_o ? taken[DEPTH_LOG2-1:0] + DEPTH_LOG2'(1)
                                        : taken[DEPTH_LOG2-1:0];
  assign data_o    = empty_o ? '0 : head_q;

  pnl_gray_count #(.BITS(DEPTH_LOG2 + 1)) u_written (
    .clk_i(write_clk_i),
    .rst_i(write_rst_i),
    .step_i(write_i && !full_o),
    .count_o(written),
    .far_clk_i(read_clk_i),
    .far_rst_i(read_rst_i),
    .far_o(written_seen)
  );

  pnl_gray_count #(.BITS(DEPTH_LOG2 + 1)) u_taken (
    .clk_i(read_clk_i),
    .rst_i(read_rst_i),
    .step_i(read_i && !empty_o),
    .count_o(taken),
    .far_clk_i(write_clk_i),
    .far_rst_i(write_rst_i),
    .far_o(taken_seen)
  );

  always_ff @(posedge write_clk_i) begin
    if (write_i && !full_o) memory_q[written[DEPTH_LOG2-1:0]] <= data_i;
    overflow_o <= !write_rst_i && (overflow_o || (write_i && full_o));
  end

  always_ff @(posedge read_clk_i) begin
    head_q      <= memory_q[next_head];
    underflow_o <= !read_rst_i && (underflow_o || (read_i && empty_o));
  end
endmodule
`default_nettype wire
