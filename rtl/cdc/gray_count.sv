// gray_count.sv: a counter that another clock domain can read, twin of gray_count.h.
`default_nettype none
module pnl_gray_count #(
  parameter int BITS = 7
) (
  input  logic            clk_i,
  input  logic            rst_i,      // Synchronous
  input  logic            step_i,
  output logic [BITS-1:0] count_o,
  input  logic            far_clk_i,
  input  logic            far_rst_i,  // Synchronous to far_clk_i
  output logic [BITS-1:0] far_o       // A value that count_o had, three far clocks late
);
  logic [BITS-1:0] next, gray_q;
  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [BITS-1:0] first_q, second_q;

  assign next = count_o + BITS'(1);

  function automatic logic [BITS-1:0] from_gray(input logic [BITS-1:0] gray);
    from_gray = gray;
    for (int span = 1; span < BITS; span = span * 2) from_gray = from_gray ^ (from_gray >> span);
  endfunction

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      count_o <= '0;
      gray_q  <= '0;
    end else if (step_i) begin
      count_o <= next;
      gray_q  <= next ^ (next >> 1);
    end
  end

  always_ff @(posedge far_clk_i) begin
    if (far_rst_i) begin
      first_q  <= '0;
      second_q <= '0;
      far_o    <= '0;
    end else begin
      first_q  <= gray_q;
      second_q <= first_q;
      far_o    <= from_gray(second_q);
    end
  end
endmodule
`default_nettype wire
