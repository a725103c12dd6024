#!/usr/bin/env bash
# Other people's RTL, with the answers that come with the captures.
source "$(dirname "$0")/lib.sh"

needs_shared
captures=$shared/captures

exits 0 panelsim check "$captures/projf_display_timings.vcd.gz" --json
timing "64/5/8/11 48/4/2/4"
json '[.link, .timing.clock_hz, ([.frames[].crc32] | unique)]' '["parallel",25000000,["0d439205"]]'
exits 1 panelsim check "$captures/projf_display_timings.vcd.gz" --json --panel "25 64 68 76 88 48 51 53 58 -hsync -vsync"
codes "h-front v-front vs-phase"

exits 0 panelsim check "$captures/racerxdl_jeida18.vcd.gz" --json
timing "64/0/16/1 24/1/6/0"
json '[.signals.clk, .frames[].crc32]' '["tb.clock_p","0b7ce089","1e9fc7d7"]'
exits 1 panelsim check "$captures/racerxdl_jeida18.vcd.gz" --json --panel "64 64 64 80 80 24 25 30 30 -hsync -vsync"
json '[.findings[].code | select(endswith("total"))]' '["h-total","v-total"]'

dual=$captures/hubmartin_machxo2_dual.vcd.gz
exits 0 panelsim check "$dual" --json
json '[.link_settings.dual, .timing.hactive, .timing.htotal, .timing.vactive, .timing.vtotal]' '[true,64,90,24,33]'
exits 0 panelsim check "$dual" --json --dual=off
json '[.timing.htotal, ([.frames[].crc32] | unique)]' '[45,["ee4554aa"]]'
exits 0 panelsim check "$dual" --json --signal clk=eck1in --signal d0=erxin0 --signal d1=erxin1 --signal d2=tb.erxin2
json '.frames[0].crc32' ee4554aa
printf '[panel]\nde_only = yes\n[mode]\nclock = 57.143 MHz\nhactive = 64\nhtotal = 88\nvactive = 24\nvtotal = 32\n' >intended.ini
exits 1 panelsim check "$dual" --json --panel intended.ini
json '[.findings[] | select(.severity == "error").code]' '["h-total","v-total"]'

awk 'BEGIN { print "P3 160 24 255"; for (y = 0; y < 24; y++) for (x = 0; x < 160; x++)
    print (37 * x + 11 * y + 1) % 256, (91 * x + 53 * y + 2) % 256, (151 * x + 101 * y + 3) % 256 }' >stated.ppm
for stream in edp edp10; do
    exits 0 panelsim check "$captures/edanuff_1lane_8bpc$([[ $stream == edp ]] || echo .10b).txt.gz" --stream $stream --image stated.ppm --json
    timing "160/20/16/44 24/2/3/3"
    json '[.timing.hsync_active, .timing.vsync_active, (.frames | length), .msa.mvid, .msa.nvid]' '["high","high",3,129454,524288]'
    json '.link_settings | [.bpc, .tu, .framing, .assr]' '[8,64,"default",false]'
    codes ""
done
