#!/usr/bin/env bash
# Pins as real tops have them are found with no --signal.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/roles.sh"

# Two links and their clock lane in one vector, beside a test pin that is named like the clock lane.
dump o_lvds_clk=clk "o_q:7=9 * ($lanes) + 64 * ck"
exits 0 panelsim check run.vcd --json
json '[.signals | .clk, .d0, .d2b] | join(" ")' "tb.o_q[6] tb.o_q[0] tb.o_q[5]"
json .timing.hactive 64
has "which link has the first pixel"
dump o_lvds_clk=clk "o_q:7=18 * ($lanes) + ck"
exits 0 panelsim check run.vcd --json
json '[.signals | .clk, .d0, .d2b] | join(" ")' "tb.o_q[0] tb.o_q[1] tb.o_q[6]"

# Pins that are named after a connector carry the top bits of a wide bus, a clock later. That is
# no whole number of picoseconds.
cat >pmod.v <<'VERILOG'
module pmod (input clk, output P1, P2, P3, P4, P5, P6, P7, P8, P9, P10);
  integer h = 0, v = 0;
  reg vga_de, vga_hs, vga_vs;
  reg [23:0] vga_rgb;
  reg [8:0] pins;
  wire active = h < 32 && v < 8;
  always @(posedge clk) begin
    h <= h == 51 ? 0 : h + 1;
    if (h == 51) v <= v == 13 ? 0 : v + 1;
    {vga_de, vga_hs} <= {active, h < 36 || h >= 44};
    if (h == 36) vga_vs <= v < 9 || v >= 11;
    vga_rgb <= active ? {h[4:0], 3'd0, h[2:0] + v[2:0], 5'd0, h[3:0] - 4'd3, 4'd0} : 24'd0;
    pins <= {vga_rgb[22], vga_rgb[7], vga_hs, vga_rgb[15], vga_rgb[23], vga_de, vga_rgb[6], vga_vs, vga_rgb[14]};
  end
  assign {P1, P2, P3, P4, P5, P6, P7, P8, P9, P10} = {pins, !clk};
endmodule
VERILOG
for mhz in 25.175 37.3 41.9 43.3; do
    exits 0 panelsim sim "${mode/25/$mhz}" --link parallel --dut pmod.v --clock clk=${mhz}MHz --json
    json '[.signals | .r, .g, .b] | join(" ")' "P5,P1 P4,P9 P2,P7"
done

# HS is low for the whole blanking and leads DE by a pixel. In a black frame it must not be read as DE.
mkdir "$work/blanking" && cd "$work/blanking"
cat >top.v <<'END'
module top (input clk_175m, output lvds_clk, output [2:0] lvds_d);
  reg [2:0] slot = 0;
  reg [10:0] x = 0, y = 0;
  reg hs = 0, vs = 0;
  wire [6:0] clock = 7'b1100011, control = {4'b0, hs, vs, hs & vs};
  always @(posedge clk_175m) begin
    slot <= slot == 6 ? 0 : slot + 1;
    if (slot == 6) x <= x == 1440 ? 0 : x + 1;
    if (slot == 6 && x == 1440) y <= y == 809 ? 0 : y + 1;
    {hs, vs} <= {x < 1280, y < 800};
  end
  assign lvds_clk = clock[slot], lvds_d = {control[slot], 2'b0};
endmodule
END
panelsim sim "25 1280 1280 1441 1441 800 800 810 810 -hsync -vsync" --link lvds --mapping jeida-18 --dut top.v \
    --out run --json >out || true
json '[.timing.hactive, .timing.vactive]' '[1280,800]'
json 'any(.findings[]; .code == "lvds-clock-word")' false
