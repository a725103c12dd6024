#!/usr/bin/env bash
# Each top and wrapper hands every bit to its cores and back as its header says, and a slip is seen.
source "$(dirname "$0")/lib.sh"

for name in lvds_top edp_top control link_manager trainer edp_tx; do
    exits 0 "$root/tests/wiring/build.sh" $name bench
    exits 0 vvp -n bench
    has PASS
done

sed 's/.before_video_i(clocks(panel.before_video))/.before_video_i(panel.before_video)/' "$root/rtl/top/edp_top.sv" >slip.sv
exits 0 "$root/tests/wiring/build.sh" edp_top bench slip.sv
exits 1 vvp -n bench
has "before_video_i is"
