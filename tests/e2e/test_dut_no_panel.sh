#!/usr/bin/env bash
# `sim --dut` with no panel only measures, as `check` does.
source "$(dirname "$0")/lib.sh"

cat >top.v <<'VERILOG'
module top (input clk, btn_rst, dead, output lcd_clk, lcd_de, lcd_hs, lcd_vs, output [5:0] lcd_r, lcd_g, lcd_b);
  raster u_raster (clk, !btn_rst, lcd_de, lcd_hs, lcd_vs);
  assign lcd_clk = !clk;
  assign {lcd_r, lcd_g, lcd_b} = lcd_de && !dead ? 18'h3f000 : 18'h0;
endmodule
VERILOG
cat >raster.v <<'VERILOG'
module raster (input clk, rst, output reg de = 0, output reg hs = 1, output reg vs = 1);
  localparam H_ACTIVE = 64, H_FRONT = 6, H_SYNC = 8, H_BACK = 10;
  localparam V_ACTIVE = 20, V_FRONT = 2, V_SYNC = 3, V_BACK = 4;
  integer h = 0, v = 0;
  always @(posedge clk) begin
    h <= rst || h == 87 ? 0 : h + 1;
    if (rst || h == 87) v <= rst || v == 28 ? 0 : v + 1;
    de <= !rst && h < H_ACTIVE && v < V_ACTIVE;
    hs <= !(h >= 70 && h < 78);
    if (h == 70) vs <= !(v >= 21 && v < 24);
  end
endmodule
VERILOG
mode="25 64 70 78 88 20 22 25 29 -hsync -vsync"
quick=(--simulator icarus --drive btn_rst=reset-low --json)

# The second file is no panel, though it has a panel's constants. The reset is found by its probes.
exits 0 panelsim sim --dut top.v raster.v --clock clk=25MHz --waves full --json
timing "64/6/8/10 20/2/3/4"
json '[.timing.clock_hz, (.frames | length), .unchecked[0]]' '[25000000,2,"panel"]'
has "btn_rst is a reset, active low by a trial run"
measured='[.timing, .frames, .unchecked, [.findings[].code | select(. != "design-assumed")]]'
ours=$(jq -c "$measured" out)
exits 0 panelsim check waves/out/dut-top/dut.vcd --frames 2 --json --signal={clk=top.lcd_clk,de=top.lcd_de,hs=top.lcd_hs,vs=top.lcd_vs}
json "$measured" "$ours"
exits 0 panelsim sim --config waves/out/dut-top/run.ini --waves none --json --out replay
json "$measured" "$ours"

# A panel may still follow the first file.
exits 0 panelsim sim --dut top.v "$mode" "${quick[@]}"
json '.unchecked | index("panel")' null

# With no frequency there is no rate, in a replay either.
exits 0 panelsim sim --dut top.v "${quick[@]}" --pattern solid:ff0000 --frames 3 --out untimed
timing "64/6/8/10 20/2/3/4"
untimed='[.timing.clock_hz, (.frames | length), (.unchecked | contains(["clock"]))]'
json "$untimed" '[null,3,true]'
has board-clock-guessed
exits 0 panelsim sim --config untimed/run.ini --json --out replay
json "$untimed" '[null,3,true]'
exits 1 panelsim sim --dut top.v "${quick[@]}" --pattern bars

# Video that stops after its frames is a failure, and does not hold the run up.
exits 1 panelsim sim --dut top.v "${quick[@]}" --clock clk=1MHz --drive btn_rst=0@5.2ms
errors video-lost

# Dead colour pins are a warning, unless black is expected.
exits 0 panelsim sim --dut top.v "${quick[@]}" --clock clk=25MHz --drive dead=1
json '[.findings[] | select(.severity != "note") | .code]' '["pin-dead"]'
exits 0 panelsim sim --dut top.v "${quick[@]}" --clock clk=25MHz --drive dead=1 --pattern solid:000000 --strict

refused "needs a PANEL for its clocks" panelsim sim --dut "$root/examples/dut/my_tx.sv"
refused "--mode needs a PANEL" panelsim sim --dut top.v --mode first

# A run with no video has no words to speak of.
exits 1 panelsim sim "$mode" --link lvds --dut top.v --simulator icarus --drive btn_rst=0 --timeout 300us --json
json '.unchecked | index("serial")' null
