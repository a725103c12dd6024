#!/usr/bin/env bash
# Exports come back as they went, and other tools accept them.
source "$(dirname "$0")/lib.sh"

numbers='.modes[0] | del(.name, .link_settings, .budget)'
for panel in B121EW10 B125XW01 B140XW01 B125XTN01.0 B125HAN02.2 1920x1080@60R "12 480 482 523 525 272 274 284 286 +hsync -vsync"; do
    exits 0 panelsim info "$panel" --json
    expected=$(jq -c "$numbers" out)
    link=$(jq -c .link_settings out)
    for format in panel modeline devicetree edid c verilog; do
        panelsim export "$panel" --as $format -o "export.$format" 2>/dev/null
    done
    dtc -q -o export.blob export.devicetree
    dtc -q -I dtb -O dts -o export.again export.blob
    for format in modeline devicetree blob again edid panel; do
        exits 0 panelsim info export.$format --json
        json "$numbers" "$expected"
    done
    json .link_settings "$link"

    total=$(jq .htotal <<<"$expected")
    printf '#include "export.c"\n_Static_assert(PANEL_HTOTAL == %d, "");\n' "$total" >use.c
    gcc -std=c11 -Wall -Werror -fsyntax-only use.c
    # shellcheck disable=SC2016
    printf 'module use_it;\n`include "export.verilog"\nif (PANEL_HTOTAL != %d) begin : g $error; end\nendmodule\n' "$total" >use_it.sv
    verilator --lint-only -Wall use_it.sv
done

exits 0 panelsim info 1920x1080@60 --json
timing "1920/128/200/328 1080/3/5/32" '.modes[0]'
json '[.modes[0].clock_hz, .link_settings.dual, .findings[0].code]' '[173000000,true,"link-guessed"]'
exits 0 panelsim export B140XW01 --as devicetree --mode typ --mapping vesa-24 --dual --mirror -o dual.dts
exits 0 panelsim info dual.dts --json
json '[.link_settings[], .limits.clock.min, .modes[0].htotal]' '["lvds",8,"vesa-24",true,true,65000000,1606]'
refused "its EDID field holds at most 63" panelsim export "10 8 9 10 12 4 70 71 72" --as edid

# What was changed or guessed in reading the panel is said.
exits 0 panelsim export 1921x1080@60 --as modeline
has "the width is 1920, not 1921" err
exits 0 panelsim export 1920×1080@60 --as modeline
has "173 1920 2048 2248 2576"
[[ ! -s err ]] || fail "a sound mode has remarks"

# CVT's modes are the same with each version of libxcvt. These are what X.Org's cvt 0.1.2 prints.
exits 0 panelsim export 640x360@60 --as modeline
has "640 664 720 800 360 363 368 376"
exits 0 panelsim export 160x120@50 --as modeline
has "160 168 176 192 120 123 127 130"

# A mode that no link carries is listed all the same.
exits 0 panelsim info 7680x4320@60R --json
codes mode-not-carried
refused "no eDP setting fits" panelsim sim 7680x4320@60R
for command in list info sim; do
    exits 0 panelsim $command --help
    has "example:"
done
exits 0 panelsim info B125HAN02.2
has "rbr 130.6 % (does not fit), hbr 78.3 % (chosen)"
exits 0 panelsim list
has "B125XTN01.0"
