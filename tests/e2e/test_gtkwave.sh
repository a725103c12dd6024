#!/usr/bin/env bash
# Opens each kind of view in GTKWave, which must find every signal that it lists.
source "$(dirname "$0")/lib.sh"

cat >list.tcl <<'TCL'
foreach name [gtkwave::getDisplayedSignals] { puts "shown $name" }
for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} { puts "value [gtkwave::getTraceValueAtMarkerFromIndex $i]" }
gtkwave::/File/Quit
TCL

opens() {
    local listed shown
    exits 0 xvfb-run -a gtkwave -S list.tcl "$1" "$2"
    listed=$(grep -cvE '^[-@*^[]' "$2")
    shown=$(grep '^shown' out | grep -cE '^shown [(a-z].*\.')
    ((listed > 5 && listed == shown)) || fail "$2 lists $listed signals, and GTKWave shows $shown"
}

panelsim sim B121EW10 --out lvds >/dev/null
opens lvds/waves.vcd.gz lvds/waves.gtkw
panelsim sim "$small" --dual --waves-format fst --out dual >/dev/null
opens dual/waves.fst dual/waves.gtkw
panelsim sim "$small" --link parallel --waves full --out parallel >/dev/null
panelsim check parallel/waves.vcd.gz --out checked >/dev/null
opens parallel/waves.vcd.gz checked/waves.gtkw

panelsim sim "$small" --link parallel --bpc 6 --pattern none --dut "$root/tests/tops/vhdl/top.vhd" \
    --simulator ghdl --waves-format fst --out vhdl >/dev/null
opens vhdl/waves.fst vhdl/waves.gtkw

# In the middle of the view, the filters give lane 0 a name.
panelsim sim "$small" --lanes 2 --out edp >/dev/null
start=$(sed -n 's/^.timestart. //p' edp/waves.gtkw)
sed -i -E "s/^(\*[^ ]+) -1/\1 $((start + 20 * 6173))/" edp/waves.gtkw
opens edp/waves.vcd.gz edp/waves.gtkw
has "MSA"

miniature B125HAN02.2 >panel.ini
panelsim bringup panel.ini --out life >/dev/null
opens life/waves.vcd.gz life/waves.gtkw
