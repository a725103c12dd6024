#!/usr/bin/env bash
# An open HDMI design with audio islands: its encoder's words give the picture that went into them.
source "$(dirname "$0")/lib.sh"
needs_shared
dump=$shared/designs/hdmi_util.vcd.gz

exits 0 panelsim check "$dump" --json --signal de=video_data_period --signal rgb=hdmi.rgb
crc=$(jq -r '.frames[-1].crc32' out)
exits 0 panelsim check "$dump" --link tmds --json
timing "96/7/24/33 48/3/2/5"
json '[.link, ([.frames[].crc32] | unique)]' "[\"tmds\",[\"$crc\"]]"
codes pins-doubtful # Its serial pins never move.
