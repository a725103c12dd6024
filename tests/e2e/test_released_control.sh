#!/usr/bin/env bash
# pnl_control, whose ports have only three rates and no agreed format, under Icarus.
source "$(dirname "$0")/lib.sh"

mapfile -t rtl < <(sed -n "s,^\(auxch\|ddc\|power\|edp/vsc\).*\.sv\$,$root/rtl/&,p" "$root/rtl/files.f")
iverilog -g2012 "-I$root/rtl/auxch" "-I$root/rtl/edp" "-I$root/tests/icarus" -s control_tb -o bench "${rtl[@]}" \
    "$root"/tests/icarus/{aux_panel,control_tb}.sv 2>err

against() {
    echo "$1" >dpcd.hex
    exits 0 vvp -n bench +dpcd=dpcd.hex
    has "$2"
    has "vdd 0"
}

against "@0 11 0A 82 41 00 00 01 C0 02 00 00 00 0F 0B 00" "led 1 rate 1 failure 0"
has "AUX 80 01 00 01 0a 82"
has "AUX 80 06 00 00 02"
# Of a table that ends at 4.32 Gb/s, it can use HBR.
against "@0 14 00 C4 C1 00 00 01 C0 02 00 00 00 00 0B 00 @10 A4 1F 30 2A BC 34 60 54 @700 04" "led 1 rate 1 failure 0"
has "AUX 80 01 15 00 02"
against "@0 12 14 02 00 00 00 01" "led 1 rate 2 failure 11"
! grep -q "AUX 80 01 0a" out || fail "it wrote a register that the panel lacks"
