// words.v: the raster as JEIDA words for three lanes and the clock, with the first bit on top.
module words (input clk, input rst, output reg [27:0] lanes);
  wire de, hs, vs;
  wire [5:0] r, g, b;
  raster u_raster (clk, rst, de, hs, vs, r, g, b);
  always @(posedge clk) lanes <= {7'b1100011, de, vs, hs, b, g, r};
endmodule
