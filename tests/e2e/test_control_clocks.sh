#!/usr/bin/env bash
# At other control clocks the tops still equal their twins, meet the panel's times, read its EDID and
# train its link.
source "$(dirname "$0")/lib.sh"

sed '/^\[interval T2\]/,/^$/d; s/^clock = .*/clock = 1 MHz/' "$root/tests/boards/quick.ini" - >brief.ini <<'RULES'

[interval T5]
from = video-on
to = led-on
limits = 14..30 ms

[interval T6]
from = led-off
to = video-off
limits = 4..9 ms
RULES

for link in lvds edp; do
    exits 0 panelsim bringup brief.ini --link $link --json
    mv out usual.json
    for mhz in 14 56; do
        exits 0 "$BUILD/tests/panelsim_${mhz}mhz" bringup brief.ini --link $link --json
        json '[.intervals[] | select(.ok | not)] | length' 0
        jq -e --slurpfile usual usual.json '[.intervals, $usual[0].intervals] | transpose |
            length == 5 and all(.[0].ms - .[1].ms | fabs < 0.1)' out >/dev/null || fail "other times at $mhz MHz"
    done
done
