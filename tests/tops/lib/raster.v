// raster.v: the small mode. The six-bit colours are x, y and a shade from a memory file.
`include "mode.vh"
module raster (input clk, input rst, output reg de, hs, vs, output reg [5:0] r, g, b);
  reg [7:0] x, y = `V_ACTIVE;
  reg [5:0] shades[0:3];
  initial $readmemh("../data/shades.mem", shades);
  wire visible = x < `H_ACTIVE && y < `V_ACTIVE;
  always @(posedge clk) begin
    x <= rst || x == `H_TOTAL - 1 ? 0 : x + 1;
    y <= rst ? `V_ACTIVE : x != `H_TOTAL - 1 ? y : y == `V_TOTAL - 1 ? 0 : y + 1;
    de <= visible;
    hs <= !(x >= 176 && x < 192);
    if (x == 176 || rst) vs <= y >= 25 && y < 28;
    {r, g, b} <= visible ? {x[5:0], y[5:0], shades[x[7:6]]} : 18'd0;
  end
endmodule
