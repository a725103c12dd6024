// Runs vga.v at 25 MHz for three frames, and dumps everything.
`timescale 1ns / 1ps
module tb;
  reg clk = 0, rst = 1;
  wire de, hs, vs;
  wire [7:0] red, green, blue;

  vga dut (clk, rst, de, hs, vs, red, green, blue);

  always #20 clk = !clk;
  initial begin
    $dumpfile("run.vcd");
    $dumpvars;
    #110 rst = 0;
    #380000 $finish;
  end
endmodule
