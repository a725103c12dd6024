#!/usr/bin/env bash
# Each built-in panel at full size: every mode, and a random image.
source "$(dirname "$0")/lib.sh"

exits 0 panelsim list --json
json '.panels | length' 5
cp out panels.json
while read -r panel mode; do
    exits 0 panelsim sim "$panel" --mode "$mode" --frames 1 --waves none --json --strict
    json '[.verdict, .mismatches, (.frames | length), .findings]' '["pass",0,1,[]]'
    json '.timing | del(.clock_hz, .de_active)' "$(jq -c --arg p "$panel" --arg m "$mode" \
        '.panels[] | select(.panel == $p).modes[] | select(.name == $m) | del(.name, .clock_hz, .de_active, .refresh_hz)' panels.json)"
done < <(jq -r '.panels[] | "\(.panel) \(.modes[].name)"' panels.json)

while read -r panel width height bits options; do
    random_ppm "$width" "$height" >random.ppm
    # shellcheck disable=SC2086
    exits 0 panelsim sim "$panel" --image random.ppm --frames 1 --waves none --out run --json $options
    same_picture random.ppm run/frame0.png "$bits"
done <<'TABLE'
B121EW10 1280 800 6
B140XW01 1366 768 6
B125XTN01.0 1366 768 6
B125HAN02.2 1920 1080 8
B125HAN02.2 1920 1080 6 --bpc 6
TABLE
json '[.link_settings.rate, .timing.clock_hz]' '["rbr",141000000]'

exits 0 panelsim sim b121ew10 --json
json '[.timing.clock_hz, .timing.htotal * .timing.vtotal, (.frames | length), .cycles > 14 * 1147296]' '[68900000,1147296,2,true]'
cmp out waves/out/B121EW10/report.json

# The CRC is gzip's, of the same bytes. A smaller image is centred; 10 bits make a 16-bit PNG.
random_ppm 160 24 >random.ppm
pnmtopng -interlace random.ppm >random.png
exits 0 panelsim sim "$small" --image random.png --json --out run
json '.frames[0].crc32' "$(tail -c 11520 random.ppm | gzip | tail -c 8 | od -An -tx4 -N4 | tr -d ' ')"
random_ppm 100 20 >narrow.ppm
exits 0 panelsim sim "$small" --image narrow.ppm --mapping jeida-30 --dual --json --out run
codes image-size
cmp <(pnmpad -left 30 -right 30 -top 2 -bottom 2 narrow.ppm) <(pngtopnm run/frame0.png | pamdepth 255)
mv run/frame0.png deep.png
exits 0 panelsim sim "$small" --image deep.png --mapping vesa-30 --out run
cmp deep.png run/frame0.png

# Two short lines do not give the line length well enough to count 2268 blank ones by the clock.
exits 0 panelsim sim "100 4 5 6 60 2 649 1315 2270" --lanes 4 --rate rbr --bpc 6 --tu 32 --waves none
