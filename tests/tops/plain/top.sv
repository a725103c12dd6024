// No cells. Each `fault` is a way for a design to go wrong after its first frame; 8 is a slow start.
`timescale 1ns / 1ps
module top #(parameter SHADES = "") (
  input clk, input [3:0] fault, inout [1:0] pad, output de, hs, vs, output [5:0] r, g, b
);
  int  cycles = 0;
  bit  spin = 0;
  wire late = cycles == 12000;
  reg [5:0] spare[0:3];
  initial if (SHADES != "") $readmemh(SHADES, spare);
  wire [5:0] blue;
  assign b = pad[0] && !spin ? blue : 6'd0;
  raster u_raster (clk && !(fault == 5 && cycles > 12000 || fault == 6 && cycles > 15600), cycles < (fault == 8 ? 6000000 : 2), de, hs, vs, r, g, blue);
  always @(negedge clk) cycles <= cycles + 1;
  always @(posedge clk) begin
    if (late && fault == 1) $error("the FIFO ran dry at %0d", cycles);
    if (late && fault == 2) $fatal(1, "no way on");
    assert (!late || fault != 3);
    if (late && fault == 4) while (cycles > 0) spin = $time > 0 && $urandom > 0;
    if (late && fault == 7) $finish;
  end
endmodule
