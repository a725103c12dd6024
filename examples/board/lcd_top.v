// lcd_top.v: colour bars for a 480x272 LCD, from a Gowin board with a 27 MHz crystal.
//   panelsim sim "9 480 488 492 532 272 280 284 296 -hsync -vsync" --link parallel --dut lcd_top.v
module lcd_top #(
  parameter WIDTH = 480, HEIGHT = 272
) (
  input  wire       XTAL_IN,
  input  wire       Reset_Button,  // Low while it is pressed
  input  wire       User_Button,   // High while it is pressed: inverts the picture
  output wire       LCD_CLK,
  output reg        LCD_DEN, LCD_HSYNC, LCD_VSYNC,
  output reg  [4:0] LCD_R,
  output reg  [5:0] LCD_G,
  output reg  [4:0] LCD_B
);
  wire pixel_clk, locked;

  /* verilator lint_off PINMISSING */
  rPLL #(.FCLKIN("27"), .IDIV_SEL(2), .FBDIV_SEL(0), .ODIV_SEL(64)) u_pll (
    .CLKIN(XTAL_IN), .CLKOUT(pixel_clk), .LOCK(locked));

  reg  [9:0] x, y;
  wire       visible = x < WIDTH && y < HEIGHT;
  wire [2:0] bar = visible ? x[8:6] ^ {3{!User_Button}} : 3'd0;

  always @(posedge pixel_clk) begin
    x <= x == WIDTH + 51 ? 10'd0 : x + 10'd1;
    if (x == WIDTH + 51) y <= y == HEIGHT + 23 ? 10'd0 : y + 10'd1;
    if (!locked || !Reset_Button) {x, y} <= {10'd0, 10'd0 + HEIGHT[9:0]};

    LCD_DEN   <= visible;
    LCD_HSYNC <= !(x >= WIDTH + 8 && x < WIDTH + 12);
    if (x == WIDTH + 8) LCD_VSYNC <= !(y >= HEIGHT + 7 && y < HEIGHT + 11);
    if (!locked) LCD_VSYNC <= 1'b1;
    {LCD_G, LCD_R, LCD_B} <= {{6{bar[2]}}, {5{bar[1]}}, {5{bar[0]}}};
  end

  // The panel samples in the middle of each pixel.
  assign LCD_CLK = !pixel_clk;
endmodule
