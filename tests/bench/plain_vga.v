// plain_vga.v: a bouncing square at 640x480, with no vendor cell.
module plain_vga (
  input  wire       clk, rst,
  output reg        de, hsync, vsync,
  output reg  [3:0] red, green, blue
);
  reg [9:0] x, y, left, top;
  wire      visible = x < 640 && y < 480;
  wire      square = x >= left && x < left + 10'd100 && y >= top && y < top + 10'd100;

  always @(posedge clk) begin
    x <= x == 799 ? 10'd0 : x + 10'd1;
    if (x == 799) y <= y == 524 ? 10'd0 : y + 10'd1;
    if (x == 0 && y == 480) {left, top} <= {10'(left + 10'd3) & 10'd511, 10'(top + 10'd2) & 10'd255};
    if (rst) {x, y, left, top} <= {10'd0, 10'd500, 20'd0};
    de    <= visible;
    hsync <= !(x >= 656 && x < 752);
    if (x == 656 || rst) vsync <= !(y >= 489 && y < 491);
    {red, green, blue} <= !visible ? 12'd0 : square ? 12'hfff : {x[8:5], y[8:5], 4'h6};
  end
endmodule
