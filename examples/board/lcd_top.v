// lcd_top.v: colour bars for an 800x480 LCD, from a Gowin board with a 27 MHz crystal.
//   panelsim sim 800x480@60 --link parallel --dut lcd_top.v
module lcd_top (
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

  // 27 MHz x 35 / 8 / 4 = 29.53 MHz
  /* verilator lint_off PINMISSING */
  rPLL #(.FCLKIN("27"), .FBDIV_SEL(34), .IDIV_SEL(7), .ODIV_SEL(8), .DYN_SDIV_SEL(4)) u_pll (
    .CLKIN(XTAL_IN), .CLKOUTD(pixel_clk), .LOCK(locked));

  reg  [9:0] x, y;
  wire       rst = !locked || !Reset_Button;
  wire       visible = x < 800 && y < 480;
  wire [2:0] bar = visible ? 3'(x / 10'd100) ^ {3{!User_Button}} : 3'd0;

  always @(posedge pixel_clk) begin
    x <= x == 991 ? 10'd0 : x + 10'd1;
    if (x == 991) y <= y == 499 ? 10'd0 : y + 10'd1;
    if (rst) {x, y} <= {10'd0, 10'd480};

    LCD_DEN   <= visible;
    LCD_HSYNC <= !(x >= 824 && x < 896);
    if (x == 824 || rst) LCD_VSYNC <= y >= 482 && y < 492;
    {LCD_G, LCD_R, LCD_B} <= {{6{bar[2]}}, {5{bar[1]}}, {5{bar[0]}}};
  end

  // The panel samples in the middle of each pixel.
  assign LCD_CLK = !pixel_clk;
endmodule
