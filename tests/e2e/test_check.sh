#!/usr/bin/env bash
# check on dumps in each dialect and with each kind of damage. All run under ASan.
source "$(dirname "$0")/lib.sh"

ln -s "$BUILD/tests/panelsim_asan" panelsim
PATH=$work:$PATH

# passes FILE [OPTION...]: it has the small mode and the test card, and nothing is found.
passes() {
    exits 0 panelsim check "$@" --panel "$small" --pattern testcard --json
    json '[.findings[] | select(.code != "link-guessed")]' '[]'
    json '.frames | length > 1' true
}
dump() {
    panelsim sim "$small" --waves full --out own "${@:2}" >/dev/null
    gzip -dc own/waves.vcd.gz >"$1.vcd"
}
dump parallel --link parallel
dump dual --mapping vesa-30 --dual
dump edp --lanes 4 --bpc 6
dump lvds --mapping jeida-18
for name in parallel dual edp lvds; do passes $name.vcd; done
json '[.link, .signals.d2]' '["lvds","rtl.lvds_d[2]"]'
passes lvds.vcd --link parallel
passes parallel.vcd --edge falling
passes edp.vcd --signal lane0=edp_bytes0 --signal lane1=edp_bytes1 --signal lane2=edp_bytes2 --signal lane3=edp_bytes3
passes own/waves.vcd.gz
passes - <own/waves.vcd.gz
vcd2fst lvds.vcd lvds.fst >/dev/null
passes lvds.fst

# Femtoseconds far past 32 bits; CRLF; std_logic letters; a step on one line, as sigrok writes it.
sed -E 's/1ps/1 fs/; s/^#([0-9]+)/#\1000/' lvds.vcd | sed -E 's/$/\r/; s/^1/H/; s/^0/L/' >ghdl.vcd
passes ghdl.vcd
awk '/^#/ { printf "\n" } { printf "%s ", $0 } END { print "" }' lvds.vcd | sed '1i META samplerate: 1000' >sigrok.vcd
passes sigrok.vcd

# Vectors split into bits, as Questa writes them, with a reopened scope, an alias, a real and comments.
awk '$1 == "$var" && $3 > 1 { width[$4] = $3
        for (i = $3 - 1; i >= 0; i--) print "$var wire 1 " $4 "_" i, $5, "[" i "] $end\n$upscope $end $scope module rtl $end"; next }
     $1 == "$enddefinitions" { print "$scope begin a $end $var wire 1 % clk $end $var real 64 RR heat $end $upscope $end" }
     /^b/ { for (i = 0; i < width[$2]; i++) print (i + 1 < length($1) ? substr($1, length($1) - i, 1) : 0) $2 "_" i; next }
     NR % 5000 == 0 { print "r1.5e3 RR\n$comment\n#1 1% \n$end" } { print }' parallel.vcd >questa.vcd
passes questa.vcd

# An ascending range, and values without their leading zeros, as Vivado and VCS write them.
awk '$5 == "lvds_d" { id = $4; $6 = "[0:2]" }
     /^b/ && $2 == id { bits = sprintf("%03d", substr($1, 2)); $1 = "b" substr(bits, 3, 1) substr(bits, 2, 1) substr(bits, 1, 1) }
     /^b/ { sub(/^b0+/, "b"); sub(/^b /, "b0 ") } { print }' lvds.vcd >ascending.vcd
passes ascending.vcd

# With $dumpoff for most of a frame, two whole frames remain of four.
dump long --mapping jeida-18 --frames 4
awk -F'#' '/^#/ && $2 > 200000000 && !off { print; print "$dumpoff\nx/\n$end"; off = 1 }
           /^#/ && $2 > 360000000 && !on { print; print "$dumpon\n$end"; on = 1 } off && !on { next } { print }' long.vcd >gap.vcd
passes gap.vcd

# Names that say nothing: lanes and syncs are found by behaviour.
sed -E '/^.var/{s/lvds_clk/n17/; s/lvds_d/o_q/; s/ (de|hs|vs) / s_\1x /}' lvds.vcd >anonymous.vcd
passes anonymous.vcd
json '.signals.clk' rtl.n17
passes anonymous.vcd --link parallel
json .link parallel
passes anonymous.vcd --signal de=s_dex --signal hs=rtl.s_hsx --signal vs=s_vsx
exits 1 panelsim check anonymous.vcd --signal 'd0=o_q[2]' --signal 'd1=o_q[1]' --signal 'd2=o_q[0]' --json
codes lvds-lane-order
refused "the nearest is rtl.o_q" panelsim check anonymous.vcd --signal d0=o_p
refused "only the bits [2:0]" panelsim check anonymous.vcd --signal 'd0=o_q[3]'
refused "select one" panelsim check anonymous.vcd --signal d0=o_q
sed -E '/^.var/{s/ de / lcd0_de /; s/ request / lcd1_de /}' parallel.vcd >twins.vcd
refused "--signal de=rtl.lcd0_de or --signal de=rtl.lcd1_de" panelsim check twins.vcd
sed -E '/^.var.* (hs|vs|r|g|b) /d' parallel.vcd >de_only.vcd
exits 0 panelsim check de_only.vcd --panel "$small" --json
timing "160/null/null/null 24/null/null/null"
exits 1 panelsim check de_only.vcd --pattern bars --json
codes no-colour

# Damage.
head -c $(($(wc -c <own/waves.vcd.gz) * 9 / 10)) own/waves.vcd.gz >cut.vcd.gz
exits 0 panelsim check cut.vcd.gz --json
codes dump-cut
exits 1 panelsim check cut.vcd.gz --strict
head -n 90000 lvds.vcd >short.vcd
exits 1 panelsim check short.vcd --panel "$small" --json
json '[.timing.htotal, .frames, .findings[0].code]' '[240,[],"no-frame"]'
has "ms more"
sed '70000s/.*/garbage/' lvds.vcd >garbage.vcd
refused "garbage.vcd:70000: 'garbage' is not a VCD value change" panelsim check garbage.vcd
sed '$a #5\n1/' lvds.vcd >backwards.vcd
refused "time goes backwards" panelsim check backwards.vcd
refused "lib.sh:1: this is not a VCD" panelsim check "$root/tests/e2e/lib.sh"
refused "/dev/zero:1: the line is past the limit" panelsim check /dev/zero
refused "the file is empty" panelsim check /dev/null
awk 'BEGIN { for (i = 0; i <= 300000; i++) print "$var wire 1 ! s" i " $end" }' >many.vcd
refused "many.vcd:300001: the dump is past the limit" panelsim check many.vcd

# Names stay text in each report. The view has its marker at the fault.
hostile='<img src=x>&"'\''.vcd'
sed -E '/^.var/s/ pix_clk / <b>"\&clk /' parallel.vcd >"$hostile"
exits 1 panelsim check "$hostile" --pattern bars --out review --junit review.xml --json
json '.signals.clk' 'rtl.<b>"&clk'
[[ $(xmllint --xpath 'string(//testsuite/@name)' review.xml) == "$hostile" ]] || fail "JUnit"
[[ $(xmllint --html --xpath 'concat(count(//b), count(//img), //h1)' review/report.html 2>/dev/null) == "04FAIL $hostile" ]] || fail "HTML"
pngtopnm review/difference.png >difference.ppm
has " $(jq '.findings[0].time_ps' out) -1" review/waves.gtkw
