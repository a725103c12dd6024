// mapped_rams_tb.sv: plain_rams beside what Yosys made of it, on every bit that the source defines.
module mapped_rams_tb;
  logic        clk = 0;
  logic [63:0] in = 0;
  wire  [93:0] plain, mapped;
  int          compared = 0, wrong = 0;
  plain_rams u_plain (clk, in, plain);
  mapped_rams u_mapped (.clk, .in, .out(mapped));

  task automatic tick;
    #1 clk = 1;
    #1 clk = 0;
    for (int n = 0; n < 94; n++)
      if (plain[n] === 1'b0 || plain[n] === 1'b1) begin
        compared++;
        if (plain[n] !== mapped[n]) wrong++;
      end
  endtask

  initial begin
    // The initial contents of each size of memory, then random accesses to a few words.
    for (int bits = 9; bits <= 14; bits++)
      for (int n = 0; n < 64; n++) begin
        in = 1 << 17 | n * ((1 << bits) - 1) / 63;
        tick;
      end
    repeat (600) begin
      in = {$random, $random} & ~64'hdef0;
      tick;
    end
    $display("%0s: %0d of %0d bits differ", wrong == 0 && compared > 40000 ? "ok" : "WRONG", wrong, compared);
  end
endmodule
