#!/usr/bin/env bash
# A board's input is a reset only by its name, or if the design is dead without it. Pins that are
# named after a connector are followed to the colours inside.
source "$(dirname "$0")/lib.sh"
mode="100 48 54 62 72 12 14 17 21 -hsync -vsync"

# top INPUTS BODY: a board that draws the wire `red` in that mode while `run` is high. Its lines are
# `early` clocks too short.
top() {
    cat >top.v <<VERILOG
module top(input clk_100m, $1, output de, hs, vs, output [5:0] r, g, b);
  reg [6:0] h = 0;
  reg [4:0] v = 0;
  reg [19:0] age = 0;
  always @(posedge clk_100m) age <= age + !age[19];
  $2
  always @(posedge clk_100m)
    if (!run) {h, v} <= {7'd50, 5'd0};
    else if (h < 71 - early) h <= h + 1;
    else {h, v} <= {7'd0, v == 20 ? 5'd0 : v + 5'd1};
  wire [4:0] line = h < 54 ? v : v + 5'd1;
  assign de = h < 48 && v < 12;
  assign hs = !(h >= 54 && h < 62);
  assign vs = !(line >= 14 && line < 17);
  assign {r, g, b} = de ? {red, 12'hfff} : 18'd0;
endmodule
VERILOG
}
runs() {
    exits "$1" panelsim sim "$mode" --link parallel --dut top.v --simulator icarus --timeout 1ms \
        --json --out run "${@:2}"
}
# drives VALUE...: all that run.ini states of the inputs.
drives() {
    [[ $(sed -n 's/^drive = //p' run/run.ini | xargs) == "$*" ]] || fail "$(grep ^drive run/run.ini)"
}
noise="h[5:0] * h[6:1] + v"

# A switch that brings a livelier picture, and with it the right timing.
top "input sw" "wire run = 1, early = !sw; wire [5:0] red = sw ? $noise : 63;"
runs 1
drives sw=0
runs 0 --drive sw=1

# A button that shows a plain colour is not pressed at the start, where it would stick.
top "input btn" "reg plain = 0; always @(posedge clk_100m) plain <= plain | btn;
    wire run = 1, early = 0; wire [5:0] red = plain ? 63 : $noise;"
runs 0
drives btn=0

# A switch that skips the wait at power-up, and the fault with it.
top "input [1:0] sw" "wire run = sw[1] || age > 6000, early = !sw[1]; wire [5:0] red = $noise;"
runs 1
drives sw=0
sed -i 's/age > 6000/age > 500000/' top.v
runs 1 --simulator verilator --timeout 10ms
drives sw=0

# A preset is a setting.
top "input colour_preset" "wire run = 1, early = !colour_preset;
    wire [5:0] red = colour_preset ? $noise : 0;"
runs 1
drives colour_preset=0

# Dead until it is released, the design has a reset, whatever the picture.
top "input [2:0] key" "wire run = key[1], early = 0; wire [5:0] red = 63;"
runs 0
drives "key[1]=reset-low" "key[0]=0" "key[2]=0"
runs 0 --drive key=0 --drive 'key[1]=reset-low'
runs 1 --drive 'key[1]=reset-high'
refused "a reset is one bit" panelsim sim "$mode" --dut top.v --simulator icarus --drive key=reset-low

# A named reset that holds only part of the design is flipped with a warning, which an option settles.
top "input pattern_rst" "wire run = 1, early = 0; wire [5:0] red = pattern_rst ? $noise : 0;"
runs 1 --strict
has "say --drive pattern_rst=reset-low"
has DOUBTFUL run/run.ini
runs 0 --strict --drive pattern_rst=reset-low

# So is a clock that runs at the pixel clock only because nothing else is known.
sed -i s/clk_100m/clk/g top.v
runs 1 --strict --drive pattern_rst=0
has "as in --clock clk=100MHz"
runs 0 --strict --drive pattern_rst=0 --clock clk=100MHz

# The same picture on named ports, and on a connector's pins in another order.
top "input unused" "wire run = 1, early = 0; wire [5:0] red = 0;"
sed -i 's/output \[5:0\] r, g, b/output [1:0] r, g, b/; s/? {red, 12.hfff} : 18.d0/? {h[3:2], v[2:1] ^ h[1:0], h[5:4]} : 0/' top.v
runs 0
expected=$(jq -r '.frames[-1].crc32' out)
sed -i 's/module top/module video/' top.v
cp top.v video.v
for ports in "P1, P2, P3, P4, P5, P6:P1, P4, P5, P2, P3, P6" "[5:0] J:J[0], J[3], J[4], J[1], J[2], J[5]"; do
    cat >top.v <<VERILOG
module top(input clk_100m, output P7, P8, P9, output ${ports%:[PJ]*});
  wire [5:0] shades;
  wire [3:0] red = {shades[5:4], 2'b0}, green = {shades[3:2], 2'b0}, blue = {shades[1:0], 2'b0};
  wire de, hs, vs;
  video u_video(clk_100m, 1'b0, de, hs, vs, shades[5:4], shades[3:2], shades[1:0]);
  assign {P7, P8, P9} = {de, hs, vs};
  assign {${ports##*:}} = {red[3:2], green[3:2], blue[3:2]};
endmodule
VERILOG
    runs 0
    json '.pin_map[] | select(.role == "r").reason' behaviour
    json '.frames[-1].crc32' "$expected"
    exits 0 panelsim sim --config run/run.ini --json --out again
    json '.frames[-1].crc32' "$expected"
done
has "signal = r=J[0],J[3]" run/run.ini
