// rounds.svh: the course of a wiring bench. In each round all inputs of the wrapper, and all outputs
// of its cores, take new values; then the clocks tick, with a check before each edge. A wrapper's own
// file gives Rounds, Clocks, PARAMETERS, check(), and steer(), which may amend the new values.
`define WANT(signal, value) \
  if ((signal) !== (value) || ^(signal) === 1'bx) \
    $fatal(1, "round %0d, clock %0d: %s is %h, not %h", round, age, `"signal`", signal, value);

event shuffle;
logic clk = 1'b0;
int   round, age;

// All zero in the first round. Later, half of the values have few bits set, or few clear.
function automatic logic [1023:0] noise(input int width);
  noise = '0;
  for (int at = 0; round > 0 && at < width; at += 32) begin
    case (round % 4)
      0:       noise[at+:32] = $random & $random;
      1:       noise[at+:32] = $random | $random;
      default: noise[at+:32] = $random;
    endcase
  end
endfunction

initial begin
  for (round = 0; round < Rounds; round++) begin
    #1 ->shuffle;
    #0 #0 steer();
    for (age = 0; age < Clocks; age++) begin
      #1 if (round > 0) begin
        check();
        check_the_rest();
      end
      clk = 1'b1;
      #1 clk = 1'b0;
    end
  end
  $display("PASS");
  $finish;
end
