// dvi_top.v: a small DVI source with a 64x16 picture, for testing the receiver end to end.
`timescale 1ns / 1ps
module dvi_top #(
  parameter [2:0] INVERT = 0,  // These pairs have their wires exchanged
  parameter       CROSS  = 0   // Lanes 0 and 2 are exchanged
) (
  input  wire       clk_125mhz,
  output wire       tmds_clk_p,
  output wire       tmds_clk_n,
  output wire [2:0] tmds_d_p,
  output wire [2:0] tmds_d_n
);
  reg [2:0] phase = 0;
  reg       pixel_clk = 0;
  always @(posedge clk_125mhz) begin
    phase     <= phase == 4 ? 3'd0 : phase + 3'd1;
    pixel_clk <= phase < 2;
  end

  reg [6:0] x = 70;
  reg [4:0] y = 23;
  wire de = x < 64 && y < 16;
  wire hs = !(x >= 72 && x < 84);
  reg  vs = 1;
  wire [7:0] red = {x[5:0], 2'b0}, green = {y[3:0], 4'b0}, blue = {8{x[3]}};
  always @(posedge pixel_clk) begin
    x <= x == 99 ? 7'd0 : x + 7'd1;
    if (x == 99) y <= y == 23 ? 5'd0 : y + 5'd1;
    if (x == 71) vs <= !(y == 17 || y == 18);
  end

  wire [2:0] serial;
  dvi_lane lane0 (pixel_clk, clk_125mhz, phase == 4, de, blue, {vs, hs}, serial[0]);
  dvi_lane lane1 (pixel_clk, clk_125mhz, phase == 4, de, green, 2'b00, serial[1]);
  dvi_lane lane2 (pixel_clk, clk_125mhz, phase == 4, de, red, 2'b00, serial[2]);

  assign tmds_d_p   = (CROSS != 0 ? {serial[0], serial[1], serial[2]} : serial) ^ INVERT;
  assign tmds_d_n   = ~tmds_d_p;
  assign tmds_clk_p = pixel_clk;
  assign tmds_clk_n = ~pixel_clk;
endmodule

// Encodes a lane, and sends one bit on each edge of a clock at five times the pixel rate.
module dvi_lane (
  input  wire       pixel_clk,
  input  wire       fast_clk,
  input  wire       load,
  input  wire       de,
  input  wire [7:0] data,
  input  wire [1:0] control,
  output wire       serial
);
  function integer lean(input [9:0] bits, input integer count);
    integer i;
    begin
      lean = 0;
      for (i = 0; i < count; i = i + 1) lean = lean + (bits[i] ? 1 : -1);
    end
  endfunction

  function [9:0] encode(input [7:0] value, input integer sent);
    integer i;
    reg use_xnor, invert;
    reg [7:0] chain;
    begin
      use_xnor = lean({2'b0, value}, 8) > 0 || (lean({2'b0, value}, 8) == 0 && !value[0]);
      chain[0] = value[0];
      for (i = 1; i < 8; i = i + 1) chain[i] = chain[i-1] ^ value[i] ^ use_xnor;
      i      = lean({2'b0, chain}, 8);
      invert = sent == 0 || i == 0 ? use_xnor : (sent > 0) == (i > 0);
      encode = {invert, !use_xnor, chain ^ {8{invert}}};
    end
  endfunction

  integer   disparity = 0;
  reg [9:0] word = 0, shift = 0;
  wire [9:0] pixel = encode(data, disparity);
  always @(posedge pixel_clk) begin
    word      <= de ? pixel : {!control[1], 9'b101010100} ^ {10{control[0]}};
    disparity <= de ? disparity + lean(pixel, 10) : 0;
  end

  // Each half is loaded while the other is sent.
  reg first = 0, second = 0, waiting = 0;
  always @(posedge fast_clk) shift <= load ? word : shift >> 2;
  always @(negedge fast_clk) {waiting, first} <= shift[1:0];
  always @(posedge fast_clk) second <= waiting;
  assign serial = fast_clk ? first : second;
endmodule
