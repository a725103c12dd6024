#!/usr/bin/env bash
# A panel file holds supply levels, and an exported panel is judged like the one that it came from.
source "$(dirname "$0")/lib.sh"

exits 0 panelsim info B125XW01
has "vdd 3 V..3.6 V (typical 3.3 V); vled 6 V..21 V (typical 12 V)"
exits 0 panelsim info B121EW10 --json
json '.supply.vdd | [.min_v, .typical_v, .max_v] | map(. * 1000 | round)' '[2800,3300,3800]'
json '.supply.vled.typical_v' null

# Only a panel with supply levels needs format 3.
exits 0 panelsim export B121EW10 --as panel
has "format = 3"
exits 0 panelsim export G121EAN01 --as panel
has "format = 1"

supply() {
    printf '[panel]\nlink = lvds\n[mode m]\nmodeline = %s\n[supply]\n' "$small"
    printf '%s\n' "$@"
}
supply "vdd = 1710..1890 mV" "vled = 3..4,5 V" >low.ini
exits 0 panelsim info low.ini
has "vdd 1.71 V..1.89 V; vled 3 V..4.5 V"
supply "vdd = 3..3.6" >bad.ini
refused "3.3 V" panelsim info bad.ini
supply "vdd = 3..3.6 V" "typical_vdd = 5 V" >bad.ini
refused "typical_vdd is outside" panelsim info bad.ini

# A bring-up keeps to the panel's levels.
{
    brief_panel "$small"
    printf '[supply]\nvdd = 1.71..1.89 V\nvled = 3..4.5 V\n'
} >edp.ini
exits 0 panelsim bringup edp.ini --json --out run
json '.unchecked | index("supply-levels")' null

# The warnings of a description are the same by name and from the exported file.
for panel in B121EW10 B125XW01 B140XW01 B125XTN01.0 B125HAN02.2 G121EAN01 GPM940B0 N116BGE; do
    panelsim export $panel --as panel -o exported.ini 2>err
    exits 0 panelsim export $panel --as panel --json
    mv out by-name
    exits 0 panelsim export exported.ini --as panel --json
    cmp by-name out || fail "$panel changes on its way through a file"
done

panelsim export B121EW10 --as panel -o exported.ini
exits 0 panelsim sim exported.ini --strict --frames 1 --waves none --out run

# A warning that the built-in panel does not have still counts.
printf '[note axes-swapped mine]\nseverity = warning\ntext = Mine.\n' >>exported.ini
exits 1 panelsim sim exported.ini --strict --frames 1 --waves none --out run --json
codes axes-swapped
