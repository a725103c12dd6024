// sync.sv: brings slow levels to a clock. Twin of sync.h.
// A value is taken when two samples agree, so bits that change together arrive together.
`default_nettype none
module pnl_sync #(
  parameter int WIDTH = 1
) (
  input  logic             clk_i,
  input  logic [WIDTH-1:0] levels_i,  // From registers of any clock; steady for three of this one
  output logic [WIDTH-1:0] levels_o   // Four clocks later, also from the start
);
  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [WIDTH-1:0] first_q, second_q;
  logic [WIDTH-1:0] third_q;

  always_ff @(posedge clk_i) begin
    first_q  <= levels_i;
    second_q <= first_q;
    third_q  <= second_q;
    if (second_q == third_q) levels_o <= third_q;
  end
endmodule
`default_nettype wire
