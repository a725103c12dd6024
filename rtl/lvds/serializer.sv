// serializer.sv: portable 7:1 serializer for one link and its clock lane, twin of serializer.h.
// clk_i is exactly 7 times the word rate, from the same PLL. The first rise of toggle_i fixes the
// word boundary, three bit clocks after the words change; from then on it runs free.
`default_nettype none
module pnl_lvds_serializer (
  input  logic        clk_i,     // Bit clock
  input  logic        rst_i,     // Synchronous; all pins are low until the first word
  input  logic        toggle_i,  // From pnl_lvds_mapper; low in reset
  input  logic [34:0] words_i,
  output logic        clock_o,
  output logic [4:0]  data_o     // Bit n is lane n
);
  localparam logic [6:0] ClockWord = 7'b1100011;

  logic [1:0]  toggle_q;
  logic        locked_q;
  logic        load;
  logic [6:0]  clock_word_q;  // Rotates, so it also counts the slots
  logic [34:0] shift_q;

  assign load    = locked_q ? clock_word_q[4:3] == 2'b10 : toggle_q[1];
  assign clock_o = clock_word_q[6];
  assign data_o  = {shift_q[34], shift_q[27], shift_q[20], shift_q[13], shift_q[6]};

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      toggle_q     <= '0;
      locked_q     <= 1'b0;
      clock_word_q <= '0;
      shift_q      <= '0;
    end else begin
      toggle_q     <= {toggle_q[0], toggle_i};
      locked_q     <= locked_q || load;
      clock_word_q <= load ? ClockWord : {clock_word_q[5:0], clock_word_q[6]};
      shift_q      <= load ? words_i : (shift_q << 1) & {5{7'b1111110}};
    end
  end
endmodule
`default_nettype wire
