#!/usr/bin/env bash
# Every panel of ../shared/facts/dpcd.md comes up, from its rows as they stand there.
source "$(dirname "$0")/lib.sh"
needs_shared

brief_panel "20 64 80 96 400 16 18 20 40" >brief.ini
mapfile -t panels < <(sed -n 's/^\([A-Z]\) [0-9A-F]*: .*/\1/p' "$shared/facts/dpcd.md" | uniq)
((${#panels[@]} >= 8)) || fail "the rows were not found"
for panel in "${panels[@]}"; do
    grep "^$panel [0-9A-F]*: " "$shared/facts/dpcd.md" >dpcd.txt
    exits 0 panelsim bringup brief.ini --dpcd dpcd.txt --pwm 10kHz --strict --json --out life
    json '[.screen[].shows] | index("video") != null' true
done
