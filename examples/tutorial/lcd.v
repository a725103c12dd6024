// lcd.v: colour bars for a 480x272 panel, the AT043TN24. It has four bugs, which
// docs/tutorial.md finds and fixes.
module lcd (
  input  wire       clk_9mhz,
  input  wire       rst_n,
  output wire       lcd_clk,
  output reg        lcd_de,
  output reg        lcd_hs,
  output reg        lcd_vs,
  output reg  [7:0] lcd_r,
  output reg  [7:0] lcd_g,
  output reg  [7:0] lcd_b,
  output wire       led_en      // Backlight enable
);
  localparam HActive = 480, HFront = 2, HSync = 41, HTotal = 525;
  localparam VActive = 272, VFront = 2, VSync = 10, VTotal = 286;
  localparam HSyncStart = HActive + HFront;
  localparam VSyncStart = VActive - 1 + VFront;

  // The position in the frame. Reset puts it at the start of the vertical blanking.
  reg  [9:0] x;
  reg  [8:0] y;
  wire       line_ends = x == HTotal;
  wire       frame_ends = line_ends && y == VTotal - 1;
  wire       visible = x < HActive && y < VActive;

  always @(posedge clk_9mhz) begin
    x <= line_ends ? 10'd0 : x + 10'd1;
    if (line_ends) y <= frame_ends ? 9'd0 : y + 9'd1;
    if (!rst_n) begin
      x <= 10'd0;
      y <= VActive;
    end
  end

  // Eight bars of 60 pixels: white, yellow, cyan, green, magenta, red, blue, black.
  wire [9:0] bar = x / 10'd60;
  wire [7:0] red = visible && !bar[1] ? 8'hff : 8'h00;
  wire [7:0] green = visible && !bar[2] ? 8'hff : 8'h00;
  wire [7:0] blue = visible && !bar[0] ? 8'hff : 8'h00;

  // The pins. Both syncs are active low.
  always @(posedge clk_9mhz) begin
    lcd_de <= visible;
    lcd_hs <= x >= HSyncStart && x < HSyncStart + HSync;
    if (x == HSyncStart) lcd_vs <= !(y >= VSyncStart && y < VSyncStart + VSync);
    if (!rst_n) lcd_vs <= 1'b1;
    {lcd_r, lcd_g, lcd_b} <= {blue, green, red};
  end
  assign lcd_clk = clk_9mhz;

  // High once the panel has had a whole frame.
  reg video_valid;
  always @(posedge clk_9mhz) begin
    if (y == VActive - 1 && line_ends) video_valid <= 1'b1;
    if (!rst_n) video_valid <= 1'b0;
  end
  assign led_en = 1'b1;
endmodule
