// A small timing generator for a 64x24 panel, with a bug. See README.md.
module vga (
  input            clk,
  input            rst,
  output reg       de, hs, vs,
  output reg [7:0] red, green, blue
);
  localparam HActive = 64, HFront = 4, HSync = 8, HTotal = 88;
  localparam VActive = 24, VFront = 3, VSync = 2, VTotal = 34;

  reg [7:0] x, y;
  wire line_ends = x == HTotal;
  wire visible = x < HActive && y < VActive;

  always @(posedge clk) begin
    x <= line_ends ? 0 : x + 1;
    if (line_ends) y <= y == VTotal - 1 ? 0 : y + 1;
    de <= visible;
    hs <= !(x >= HActive + HFront && x < HActive + HFront + HSync);
    if (x == HActive + HFront) vs <= !(y >= VActive - 1 + VFront && y < VActive - 1 + VFront + VSync);
    // Eight colour bars of eight pixels.
    red   <= visible && !x[4] ? 8'hff : 8'h00;
    green <= visible && !x[5] ? 8'hff : 8'h00;
    blue  <= visible && !x[3] ? 8'hff : 8'h00;
    if (rst) {x, y, de, hs, vs} <= {16'd0, 3'b011};
  end
endmodule
