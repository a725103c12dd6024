// checks.svh: what the benches of the cells measure with. Each check prints ok or WRONG, and its name.

// Every rising edge must lie within 4 ps of where the exact frequency puts it.
module rate_check #(parameter NAME = "", parameter real MHZ = 1.0, DUTY = 0.5) (input wire clk, locked);
  real first = 0.0, edges = 0.0, rose = 0.0, worst = 0.0;
  task automatic note(input real error);
    if (error * error > worst * worst) worst = error;
  endtask
  always @(posedge clk)
    if (locked) begin
      rose = $realtime;
      if (edges == 0.0) first = rose;
      note(rose - first - edges * 1e6 / MHZ);
      edges = edges + 1.0;
    end
  always @(negedge clk) if (locked && edges > 0.0) note($realtime - rose - DUTY * 1e6 / MHZ);
  initial #19_000_000
    if (edges < 8.0 * MHZ || worst * worst > 16.0) $display("WRONG %0s: %0g edges, %0g ps off", NAME, edges, worst);
    else $display("ok %0s", NAME);
endmodule

// Makes words on `clk`, and finds bit 0 of each LATENCY bit times after the edge that samples it.
module word_check #(parameter NAME = "", parameter int WIDTH = 7, LATENCY = 0, UI = 1000) (
  input  wire        clk, serial,
  output logic [13:0] word = 14'h1234
);
  /* verilator no_inline_module */
  logic [127:0] sent = '0, seen = '0;
  int           words = 0, wrong = 0;
  always @(posedge clk) begin
    word <= word * 14'd1237 + 14'd4567 ^ word >> 5;
    sent  = sent >> WIDTH | 128'(word[WIDTH-1:0]) << 128 - WIDTH;
    words = words + 1;
    if (words > 20 && seen[127-:32] !== sent[127-WIDTH-LATENCY-:32]) wrong = wrong + 1;
    if (words == 100) $display("%0s %0s", wrong == 0 ? "ok" : "WRONG", NAME);
  end
  initial begin
    #(UI / 2);
    repeat (6000) #UI seen = {serial, seen[127:1]};
  end
endmodule

// Each rising edge of `late` must come PS after the last of `early`.
module phase_check #(parameter NAME = "", parameter real PS = 0.0) (input wire early, late, locked);
  real rose = 0.0;
  int  seen = 0, wrong = 0;
  always @(posedge early) rose = $realtime;
  always @(posedge late)
    if (locked) begin
      seen = seen + 1;
      if ($realtime - rose > PS + 4.0 || $realtime - rose < PS - 4.0) wrong = wrong + 1;
    end
  initial #19_000_000 $display("%0s %0s", seen > 8 && wrong == 0 ? "ok" : "WRONG", NAME);
endmodule
