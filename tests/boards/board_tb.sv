// board_tb.sv: runs a project's top, whose clock port is `CLOCK, and dumps its pins.
`timescale 1ps / 1ps
module board_tb #(
  parameter real MHZ = 25.0
);
  logic clk = 0;
  int   frames = 0;

  top u_top (.`CLOCK(clk));

  always #(5e5 / MHZ) clk = !clk;
  always @(negedge u_top.u_source.vs_o) frames <= frames + 1;

  initial begin
    $dumpfile("pins.vcd");
    wait (u_top.vdd_en === 1'b1);
    $dumpvars(1, u_top);
    #2e9 $finish;
  end
  always @(frames) if (frames == 5) $finish;
endmodule
