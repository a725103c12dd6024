// fifo.sv: pnl_fifo_core for a writer and a reader that cannot wait.
// Reset both sides together. A write when full and a read when empty are dropped and flagged.
`default_nettype none
module pnl_fifo #(
  parameter int WIDTH      = 120,
  parameter int DEPTH_LOG2 = 6
) (
  input  logic             write_clk_i,
  input  logic             write_rst_i,
  input  logic             write_i,
  input  logic [WIDTH-1:0] data_i,
  output logic             overflow_o,   // Stays set until reset
  input  logic             read_clk_i,
  input  logic             read_rst_i,
  input  logic             read_i,
  output logic [WIDTH-1:0] data_o,       // 0 when empty
  output logic             underflow_o   // Stays set until reset
);
  logic unused_full, unused_empty;

  pnl_fifo_core #(
    .WIDTH(WIDTH),
    .DEPTH_LOG2(DEPTH_LOG2)
  ) u_core (
    .write_clk_i,
    .write_rst_i,
    .write_i,
    .data_i,
    .full_o(unused_full),
    .overflow_o,
    .read_clk_i,
    .read_rst_i,
    .read_i,
    .data_o,
    .empty_o(unused_empty),
    .underflow_o
  );
endmodule
`default_nettype wire
