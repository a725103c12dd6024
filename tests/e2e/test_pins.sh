#!/usr/bin/env bash
# What check makes of dead pins, pairs, ambiguous pins, and dumps that have no video.
source "$(dirname "$0")/lib.sh"

tiny="40 32 36 44 52 8 10 12 14 -hsync +vsync"
panelsim sim "$tiny" --mapping jeida-18 --frames 4 --waves full --out own >/dev/null

# pins AWK: the LVDS pins as scalars in scope tb, each with its _n wire, and again in tb.dut.
# For each change the program may set p and n, from lane (3 is the clock), level and time.
pins() {
    gzip -dc own/waves.vcd.gz | awk '
        function damage() { '"$1"' }
        function put(l, v) { lane = l; p = level = v; n = 1 - v; damage(); print p "p" l "\n" n "n" l "\n" v "i" l }
        function names(scope, code) { for (l = 0; l < 4; l++) print "$var wire 1", code l, "lvds_" (l < 3 ? "d" l : "clk") scope, "$end" }
        $5 == "lvds_clk" { clock = $4 } $5 == "lvds_d" { data = $4 }
        /^.enddefinitions/ { print "$timescale 1ps $end $scope module tb $end"; names("_p", "p"); names("_n", "n")
            print "$scope module dut $end"; names("_p", "i"); print "$upscope $end $upscope $end\n" $0 }
        /^#/ { time = substr($0, 2) + 0; print }
        /^[01]/ && substr($0, 2) == clock { put(3, substr($0, 1, 1)) }
        /^b[01]/ && $2 == data { bits = sprintf("%03d", substr($1, 2)); for (l = 0; l < 3; l++) put(l, substr(bits, 3 - l, 1)) }' >pins.vcd
}
# judged STATUS AWK ERRORS
judged() {
    pins "$2"
    exits "$1" panelsim check pins.vcd --panel "$tiny" --json
    errors "$3"
}
judged 0 '' ''
json '.unchecked | index("minus-wires")' null
judged 1 'if (lane == 1) n = 0' lvds-pair
has "tb.lvds_d1_n is not the inverse of tb.lvds_d1_p: one wire stands still"
judged 1 'if (lane == 3) n = p' lvds-pair
has "both wires carry the same signal"
judged 1 'if (lane == 0 && time > 50e6) n = 1' lvds-pair
json '.findings[0].time_ps > 50e6' true
judged 1 'if (lane == 2 && time > 50e6) n = "z"' lvds-pair
judged 0 'if (time < 2e6 && lane < 3) p = n = 0' ''
judged 1 'if (lane == 3) { p = 0; n = 1 }' pin-dead
has "tb.dut.lvds_clk_p inside the design"
judged 1 'if (lane == 1) { p = 0; n = 1 }' pin-dead
judged 1 'p = n = "z"' pin-dead
grep -qF Simulate out && fail "a dead pin is not a short dump"
# With no timescale the lanes are still read, and their rate is not judged.
pins ''
sed 's/^.timescale 1ps .end//' pins.vcd >untimed.vcd
exits 0 panelsim check untimed.vcd --panel "$tiny" --json
json '[.timing.clock_hz, .timing.htotal, (.unchecked | index("clock") != null)]' '[null,52,true]'
exits 0 panelsim check own/waves.vcd.gz --json
json '.unchecked | index("minus-wires") != null' true
refused "add --signal d1=NAME --signal d2=NAME" panelsim check pins.vcd --signal d0=lvds_d0_n

# A stream that lacks only its last newline is whole; one that is cut within a row is not.
panelsim vectors "$tiny" --stream pixel --link parallel --frames 2 -o stream 2>/dev/null
head -c -1 stream >bare
exits 0 panelsim check bare --json --strict
json '[.findings, (.frames | length)]' '[[],2]'
head -c -2 stream >clipped
exits 0 panelsim check clipped --json
codes dump-cut

# Two displays of different modes: either command line that is printed settles it.
awk 'BEGIN { print "$timescale 1ns $end $scope module tb $end $var wire 1 c clk $end"
    for (d = 0; d < 2; d++) print "$var wire 1 e" d, "lcd" d "_de $end $var wire 1 h" d, "lcd" d "_hs $end $var wire 1 v" d, "lcd" d "_vs $end"
    print "$upscope $end $enddefinitions $end"
    for (n = 0; n < 3000; n++) {
        print "#" 40 * n "\n1c"
        for (d = 0; d < 2; d++) { x = n % (41 + 9 * d); y = int(n / (41 + 9 * d)) % 14
            print (x < 32 && y < 8) "e" d "\n" (x < 34 || x > 37) "h" d "\n" (y != 10) "v" d }
        print "#" 40 * n + 20 "\n0c" } }' >two.vcd
refused "two sets of signals make video" panelsim check two.vcd
read -ra first < <(sed 's/.*say which with //; s/ or .*//' err)
read -ra second < <(sed 's/.* or //' err)
exits 0 panelsim check two.vcd "${first[@]}" --json
json .timing.htotal 41
exits 0 panelsim check two.vcd "${second[@]}" --json
json .timing.htotal 50

# A supply, a PWM, a counter and a serial port's driver enable are no video.
awk 'BEGIN { print "$timescale 1ns $end $var wire 1 c clk $end $var wire 1 s vdd $end $var wire 1 p pwm $end"
    print "$var wire 1 e de $end $var wire 4 t tx $end $enddefinitions $end"
    for (n = 0; n < 3000; n++)
        print "#" 10 * n "\n1c\n1s\n" (n % 100 < 20) "p\n" (n % 700 > 300) "e\nb" n % 2 int(n / 3) % 2 int(n / 7) % 2, "t\n#" 10 * n + 5 "\n0c" }' >none.vcd
refused "no video found" panelsim check none.vcd
refused "no video found" panelsim check none.vcd --panel B121EW10

# Our own bring-up has its link only in windows, and is judged by its power pins.
miniature B121EW10 >miniature.ini
panelsim bringup miniature.ini --out life >/dev/null
exits 0 panelsim check life/waves.vcd.gz --panel miniature.ini --json
json '[(.unchecked | index("video") != null), (.intervals | length > 5)]' '[true,true]'
# The mark outlasts a conversion, and the waves of 1.1.0 need none.
gzip -dc life/waves.vcd.gz >life.vcd
vcd2fst life.vcd life.fst >/dev/null
exits 0 panelsim check <(fst2vcd life.fst) --panel miniature.ini
exits 0 panelsim check <(sed 's/-bringup//' life.vcd) --panel miniature.ini

# Another writer's dump keeps its video, whatever its scopes and nets are called.
panelsim sim "$small" --link lvds --waves full --out plain >/dev/null
# shellcheck disable=SC2016
gzip -dc plain/waves.vcd.gz | sed -e 's/^$version .*/$version Icarus Verilog $end/' \
    -e 's/^$enddefinitions/$scope module panel $end $var wire 3 ! screen $end $upscope $end\n&/' >screen.vcd
exits 0 panelsim check screen.vcd --json
json '.frames | length' 2
# So does a user's simulation that we converted, which has our name but no comment.
# shellcheck disable=SC2016
sed -i -e '/^$comment/d' -e 's/^$version .*/$version panelsim 1.1.0 $end/' screen.vcd
exits 0 panelsim check screen.vcd --json
json '.frames | length' 2

# A clock and a lane that are exchanged keep the roles of their names.
pins ''
sed -e '/^.scope module dut/,/^.upscope/{/^.var/d}' -e '/^.var.*_n /d' -e '/^[01][in]/d' \
    -e 's/lvds_d2_p/tx_clk/; s/lvds_clk_p/tx_d2/; s/lvds_\(d[01]\)_p/tx_\1/' pins.vcd >crossed.vcd
exits 1 panelsim check crossed.vcd --panel "$tiny" --mapping jeida-18 --json
json '[.signals.clk, .signals.d2] | join(" ")' "tb.tx_clk tb.tx_d2"

# An eDP lane at the top is judged, though it is dead and a busy one lies inside.
panelsim sim "$small" --link edp --lanes 1 --waves full --out edp >/dev/null
# shellcheck disable=SC2016
gzip -dc edp/waves.vcd.gz | sed -e 's/^$scope module rtl/$scope module tb $end $var wire 20 dead dp_txdata $end\n&/' \
    -e 's/^$scope module decoded/$upscope $end\n&/' -e 's/^$dumpvars/&\nb0 dead/' >outer.vcd
exits 1 panelsim check outer.vcd --link edp --json
errors pin-dead
json .signals.lane0 tb.dp_txdata
