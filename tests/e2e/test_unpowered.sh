#!/usr/bin/env bash
# No pin of a link may be high while VDD is off, and a tidy power-down passes however soon the dump ends.
source "$(dirname "$0")/lib.sh"

mode="10 16 20 24 32 4 6 7 8 +hsync +vsync"

# dump LINK STEP...: a step is `video` for three frames, `clock` for 3 ms without lines,
# a wait in us, or a VCD value change.
dump() {
    awk -v link="$1" -v steps="${*:2}" '
    function at(ns) { printf "#%.0f\n", now += ns }
    function parallel(de, hs, vs) {
        printf "0c\n%dd\n%dh\n%dv\nb%d r\nb%d g\nb%d b\n", de, hs, vs, de, de, de
        at(50); print "1c"; at(50)
    }
    function lvds(de, hs, vs, slot, start) {
        start = now
        for (slot = 0; slot < 7; slot++) {
            printf "%dc\n%dd\n%dh\n%dv\n", (slot < 2 || slot > 4), de, de, (slot == 1 ? vs : slot == 2 ? hs : de)
            at(start + (slot + 1) * 100 / 7 - now)
        }
    }
    function video(i, x, y) {
        for (i = 128; i < 4 * 256 - 8; i++) {
            x = i % 32; y = int((i + 12) / 32) % 8
            if (link == "lvds") lvds(x < 16 && int(i / 32) % 8 < 4, x >= 20 && x < 24, y == 6)
            else parallel(x < 16 && int(i / 32) % 8 < 4, x >= 20 && x < 24, y == 6)
        }
        print "0c\n0d\n0h\n0v"
    }
    BEGIN {
        print "$timescale 1ns $end\n$scope module tb $end"
        print "$var wire 1 p vdd $end\n$var wire 1 w pwm $end\n$var wire 1 c clk $end"
        if (link == "lvds") print "$var wire 1 d d0 $end\n$var wire 1 h d1 $end\n$var wire 1 v d2 $end"
        else print "$var wire 1 d de $end\n$var wire 1 h hs $end\n$var wire 1 v vs $end\n" \
            "$var wire 6 r r $end\n$var wire 6 g g $end\n$var wire 6 b b $end"
        print "$upscope $end\n$enddefinitions $end\n#0\n0p\nzw\n0c\n0d\n0h\n0v"
        if (link != "lvds") print "b0 r\nb0 g\nb0 b"
        count = split(steps, step, " ")
        for (s = 1; s <= count; s++)
            if (step[s] == "video") video()
            else if (step[s] == "clock") for (i = 0; i < 30000; i++) parallel(0, 0, 0)
            else if (step[s] ~ /^[0-9]+$/) at(1000 * step[s])
            else { sub(":", " ", step[s]); print step[s] }
    }' | sed "$([[ $* == *1w* ]] || echo '/ pwm /d; /^zw$/d')" >dump.vcd
    pins=(--signal clk=clk)
    [[ $1 != lvds ]] || pins+=(--signal d0=d0 --signal d1=d1 --signal d2=d2 --mapping jeida-18)
}

check() {
    exits "$1" panelsim check dump.vcd --panel "$mode" "${pins[@]}" --json --out run
}

passes() {
    dump "$@"
    check 0
}

# driven PIN LINK STEP...
driven() {
    dump "${@:2}"
    check 1
    errors power-signal-without-vdd
    has "$1"
}

for link in parallel lvds; do
    passes $link 100 1p 20 video 20 0p 5000
    json '.unchecked | index("supply-levels") != null' true
    passes $link 100 1p 20 video 20 0p 20
    passes $link 100 1p 20 video 20 0p
    passes $link 100 1p 20 video 20 0p 200 1p 20 video
    passes $link zh 100 1p 20 0h video 1h 20 0p 1 0h 100
    driven "The pin clk" $link 1c 100 0c 1p 20 video
    driven "while VDD is off" $link 100 1p 20 video 20 0p 50 1d 1 0d 50
    driven "Video is driven" $link 100 video 1p 1
done
passes parallel 0w 100 1p 1w 50 0w 50 1w 50 0w video 20 0p 20
driven "The pin hs" parallel 1h 100 1p 20 0h video
driven "The pin vs" parallel 100 1p 20 video 1v 20 0p 20
driven "The pin g" parallel 20 b100:g 20 b0:g 60 1p 20 video
driven "The pin d1" lvds 1h 100 1p 20 0h video

# Video must come in a second power-up too.
dump parallel 100 1p 20 video 20 0p 5000 1p 2100000
check 1
errors power-edge-missing
dump parallel 100 1p 20 video 20 0p 5000 1p clock
check 0
json '.unchecked | index("power-steps") != null' true

# eDP lanes: VDD is on from the start, and goes off before or after their last symbol.
edp() {
    panelsim vectors "$small" --link edp --lanes 2 --rate rbr --stream edp10 --frames 2 -o - 2>err |
        awk -v frames= -f "$root/tests/e2e/aux_and_link.awk" | sed 's/ a aux / p vdd /; s/^#0$/&\n1p/' >dump.vcd
    local now change
    now=$(grep '^#' dump.vcd | tail -n 1 | cut -c2-)
    for change; do printf '#%s\n%b\n' $((now += 20000000)) "$change"; done >>dump.vcd
}
edp 'b0 0\nb0 1' 0p 0c
exits 0 panelsim check dump.vcd --out run
edp 'b0 0' 0p 0c
exits 1 panelsim check dump.vcd --out run
has "The pin lane1 is driven high"
