#!/usr/bin/env bash
# DVI and HDMI from a dump: found with no hints, equal to the pixels that went in, faults named.
source "$(dirname "$0")/lib.sh"

mode="25 64 72 84 100 16 18 20 24 -hsync -vsync"

# simulate PARAMETERS DUMPED: writes dvi.vcd.
simulate() {
    cat >tb.v <<BENCH
\`timescale 1ns / 1ps
module tb;
  reg clk = 0;
  always #4 clk = ~clk;
  wire tmds_clk_p, tmds_clk_n;
  wire [2:0] tmds_d_p, tmds_d_n;
  wire [3:0] j1 = {tmds_d_p, tmds_clk_p}, gpdi_dp = {1'b0, tmds_d_p};
  wire hdmi_r = tmds_d_p[2], hdmi_g = tmds_d_p[1], hdmi_b = tmds_d_p[0];
  wire [29:0] words = {top.lane2.word, top.lane1.word, top.lane0.word};
  wire [1:0] ddr0 = top.lane0.shift[1:0], ddr1 = top.lane1.shift[1:0], ddr2 = top.lane2.shift[1:0];
  dvi_top #($1) top (clk, tmds_clk_p, tmds_clk_n, tmds_d_p, tmds_d_n);
  initial begin \$dumpfile("dvi.vcd"); \$dumpvars($2); #200000 \$finish; end
endmodule
BENCH
    iverilog -o tb tb.v "$root/tests/tmds/dvi_top.v"
    vvp -n tb >/dev/null
}

passes() {
    exits 0 panelsim check dvi.vcd --panel "$mode" --json "$@"
    json '[.link, .timing.clock_hz, [.frames[].crc32]]' "[\"tmds\",25000000,[\"$crc\",\"$crc\"]]"
    codes ""
}

simulate 0 "1, tb.top"
exits 0 panelsim check dvi.vcd --link parallel --json
crc=$(jq -r '.frames[0].crc32' out)
passes
json '[.signals.clk, .signals.d2]' '["tb.top.tmds_clk_p","tb.top.tmds_d_p[2]"]'
for dumped in j1 "hdmi_r, hdmi_g, hdmi_b, tmds_clk_p" "words, top.pixel_clk"; do
    simulate 0 "0, $dumped"
    passes
done
simulate 0 "0, ddr0, ddr1, ddr2, clk"
passes --signal d0=ddr0 --signal d1=ddr1 --signal d2=ddr2
refused "three lanes" panelsim check dvi.vcd --signal d0=ddr0 --signal d1=ddr1

pins="0, tmds_clk_p, tmds_clk_n, tmds_d_p, tmds_d_n"
for fault in "1:$pins:tmds-pair-inverted" "4:$pins:tmds-pair-inverted" "0, 1:$pins:tmds-lane-order" \
    "0:0, gpdi_dp, top.pixel_clk:tmds-clock"; do
    IFS=: read -r parameters dumped code <<<"$fault"
    simulate "$parameters" "$dumped"
    exits 1 panelsim check dvi.vcd --panel "$mode" --json
    codes "$code"
done

for command in sim bringup "vectors --stream pixel -o v"; do
    # shellcheck disable=SC2086
    refused "no TMDS transmitter" panelsim $command "$mode" --link tmds
done
refused "8 bits per colour" panelsim check dvi.vcd --link tmds --bpc 6

# Dead wires at the top are judged, though good ones lie inside.
simulate 0 "1, tb.top"
# shellcheck disable=SC2016
sed -e 's/^$scope module top/$var wire 4 dead gpdi_dp [3:0] $end\n&/' -e 's/^$dumpvars/&\nb0 dead/' dvi.vcd >outer.vcd
exits 1 panelsim check outer.vcd --panel "$mode" --json
errors pin-dead
sed -i 's/wire 4 dead gpdi_dp .3:0./wire 3 dead gpdi_dp [2:0]/' outer.vcd
exits 1 panelsim check outer.vcd --panel "$mode" --json
errors pin-dead
