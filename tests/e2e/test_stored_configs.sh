#!/usr/bin/env bash
# The files in tests/configs were written by the first release with run.ini. Never update them: every
# later release must replay them with the same result, and keep each of their lines.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/tops.sh"

# replays COMMAND SAMPLE RESULT
replays() {
    cp "$root/tests/configs/format1-$2.ini" stored.ini
    exits 0 panelsim "$1" --config stored.ini --out "$2" --json
    json '[.link, .seed, .timing.htotal, .frames[0].crc32]' "$3"
    json '[.findings[].code | select(test("guessed|pins-assumed"))]' "[]"
    if grep -v '^#' stored.ini | grep -vxFf "$2/run.ini"; then fail "$2 lost these lines"; fi
}

replays sim sim '["lvds",7,240,"879bdb72"]'
cp sim/waves.vcd.gz 'run #1.vcd.gz'
replays check check '["lvds",null,240,"879bdb72"]'
replays sim dut '["parallel",null,240,"2eac34d7"]'
brief_panel "1 64 80 96 128 16 18 20 24 -hsync -vsync" >brief.ini
replays bringup bringup '["edp",1,128,"3e14df1b"]'
