// serializer.svh: properties of pnl_lvds_serializer. All inputs are free.
logic f_started = 1'b0;
always_ff @(posedge clk_i) f_started <= 1'b1;

// The reference: words are taken from two clocks after the first toggle, then every seventh.
logic [1:0]  f_age;  // Clocks since the first toggle, up to 3
logic [2:0]  f_slot;
logic [34:0] f_words;

always_ff @(posedge clk_i) begin
  if (rst_i) f_age <= '0;
  else if (f_age == '0 ? toggle_i : f_age != 2'd3) f_age <= f_age + 2'd1;
  if (f_age != 2'd3 || f_slot == 3'd6) {f_slot, f_words} <= {3'd0, words_i};
  else f_slot <= f_slot + 3'd1;
end

always_comb begin
  assume (f_started || rst_i);
  if (f_started && f_age != 2'd3) begin
    assert ({clock_o, data_o} == '0);

    // For the induction.
    assert (!locked_q && clock_word_q == '0 && shift_q == '0);
    assert (f_age == 2'd2 ? toggle_q[1] : toggle_q == f_age);
  end
  if (f_started && f_age == 2'd3) begin
    assert (f_slot < 3'd7);
    assert (clock_o == (f_slot < 3'd2 || f_slot > 3'd4));
    for (int n = 0; n < 5; n++) assert (data_o[n] == f_words[7*n+6-32'(f_slot)]);

    // For the induction.
    assert (locked_q && clock_word_q == 7'({2{7'b1100011}} >> (3'd7 - f_slot)));
    for (int n = 0; n < 5; n++) assert (shift_q[7*n+:7] == f_words[7*n+:7] << f_slot);

    cover (f_slot == 3'd6 && data_o == 5'b10101);
  end
end
