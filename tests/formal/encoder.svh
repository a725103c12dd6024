// encoder.svh: properties of pnl_edp_encoder, for any data bytes and any of the twelve K codes.
// The disparity is counted from the bits on the wire; negative_i starts the count again at -1.
logic f_started = 1'b0;
always_ff @(posedge clk_i) f_started <= 1'b1;

function automatic logic f_is_k(input logic [7:0] data);
  f_is_k = data[4:0] == 5'd28 || data == 8'hf7 || data == 8'hfb || data == 8'hfd || data == 8'hfe;
endfunction

// Disparities are offset by 8. Entry n of f_sums is the one before bit n of code_o.
localparam logic [3:0] Minus = 7, Plus = 9;
logic        f_sending;
logic [3:0]  f_before;
logic [83:0] f_sums;

function automatic logic [83:0] f_count(input logic [3:0] start, input logic [19:0] code);
  f_count = 84'(start);
  for (int n = 0; n < 20; n++) f_count[4*n+4+:4] = f_count[4*n+:4] + (code[n] ? 4'd1 : -4'd1);
endfunction

assign f_sums = f_count(f_before, code_o);

always_ff @(posedge clk_i) begin
  f_sending <= !rst_i;
  f_before  <= f_sending && !negative_i ? f_sums[83:80] : Minus;
end

always_comb begin
  assume (f_started || rst_i);
  assume ((!k_i[0] || f_is_k(bytes_i[7:0])) && (!k_i[1] || f_is_k(bytes_i[15:8])));
  if (f_started && !f_sending) assert (code_o == '0 && !positive_q);
  if (f_started && f_sending) begin
    for (int n = 0; n <= 20; n++) begin
      assert (f_sums[4*n+:4] >= Minus - 4'd2 && f_sums[4*n+:4] <= Plus + 4'd2);
      if (n % 10 == 0 || n % 10 == 6) assert (f_sums[4*n+:4] == Minus || f_sums[4*n+:4] == Plus);
    end
    for (int n = 0; n <= 14; n++) assert (code_o[n+:6] != '0 && code_o[n+:6] != '1);

    // For the induction.
    assert (positive_q == (f_sums[83:80] == Plus));

    // The bound of 3 is reached.
    cover (f_before == Plus && f_sums[11:8] == Plus + 4'd2);
  end
end
