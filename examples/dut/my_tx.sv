// my_tx.sv: a single-link LVDS transmitter for 18-bit panels. It shares nothing with rtl/.
//   panelsim sim B121EW10 --dut my_tx.sv
module my_tx (
  input  logic        pix_clk_i,
  input  logic        bit_clk_i,  // 7 times pix_clk_i, and rising with it
  input  logic        rst_i,
  input  logic        de_i, hs_i, vs_i,
  input  logic [29:0] rgb_i,      // Ten bits for each colour, of which the low six are used
  output logic        lvds_clk_o,
  output logic [2:0]  lvds_d_o
);
  logic [5:0] r, g, b;
  logic [6:0] word_q[3];  // The top bit goes first
  logic [6:0] shift_q[3], clock_q;
  logic [2:0] slot_q;

  assign {r, g, b} = {rgb_i[25:20], rgb_i[15:10], rgb_i[5:0]};

  always_ff @(posedge pix_clk_i) begin
    word_q[0] <= {g[0], r};
    word_q[1] <= {b[1:0], g[5:1]};
    word_q[2] <= {de_i, vs_i, hs_i, b[5:2]};
  end

  // The words are taken in the middle of the pixel clock, where they are steady.
  always_ff @(posedge bit_clk_i) begin
    slot_q  <= rst_i || slot_q == 3'd6 ? 3'd0 : slot_q + 3'd1;
    clock_q <= rst_i ? '0 : slot_q == 3'd3 ? 7'b1100011 : clock_q << 1;
    for (int n = 0; n < 3; n++)
      shift_q[n] <= rst_i ? '0 : slot_q == 3'd3 ? word_q[n] : shift_q[n] << 1;
  end

  assign lvds_clk_o = clock_q[6];
  assign lvds_d_o   = {shift_q[2][6], shift_q[1][6], shift_q[0][6]};
endmodule
