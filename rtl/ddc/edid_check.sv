// edid_check.sv: checks the header and the checksum of an EDID's base block. Twin of edid_check.h.
`default_nettype none
module pnl_edid_check (
  input  logic       clk_i,
  input  logic       clear_i,
  input  logic       valid_i,
  input  logic [7:0] byte_i,
  output logic [7:0] count_o,  // Stops at 128
  output logic       good_o
);
  logic [7:0] sum_q;
  logic       header_q;  // So far, the bytes fit the header 00 FF FF FF FF FF FF 00

  assign good_o = count_o[7] && header_q && sum_q == '0;

  always_ff @(posedge clk_i) begin
    if (clear_i) begin
      count_o  <= '0;
      sum_q    <= '0;
      header_q <= 1'b1;
    end else if (valid_i && !count_o[7]) begin
      count_o <= count_o + 8'd1;
      sum_q   <= sum_q + byte_i;
      if (count_o < 8'd8 && byte_i != {8{count_o != 8'd0 && count_o != 8'd7}}) header_q <= 1'b0;
    end
  end
endmodule
`default_nettype wire
