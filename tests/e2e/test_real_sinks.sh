#!/usr/bin/env bash
# bringup with real panels' registers, and check with AUX or I2C beside the link.
source "$(dirname "$0")/lib.sh"

brief_panel "20 64 80 96 400 16 18 20 40" >brief.ini
run=(--pwm 10kHz --json --out life)
link='.negotiated | "\(.lanes) \(.rate) \(.pattern) \(.framing) \(.assr)"'

# comes_up ROWS LINK [OPTION...]
comes_up() {
    tr '|' '\n' <<<"$1" >dpcd.txt
    exits 0 panelsim bringup brief.ini --dpcd dpcd.txt "${run[@]}" "${@:3}"
    json "$link" "$2"
}

plain="000: 11 0A 02 41 00 00 01 00 02 00 00 00 00 0B 00 00"
extended="000: 14 0A 82 41 00 00 01 C0 02 00 00 00 0F 09 80|700: 04 FB FF|2200: 14 0A 82 C1 00 00 01 C0 02 00 00 00 0F 09 80"
comes_up "$plain" "2 rbr 2 default true" --spread 0.5%
json .negotiated.spread true
comes_up "$extended" "2 rbr 4 enhanced true" --vrr
has "(brightness)" life/aux.log
comes_up "$extended|070: 01 00" "2 rbr 2 enhanced true" --sink bad-tps4,spike,short=1,flaky-edid
has "(PSR enable): 01" life/aux.log
json '.self_refresh != null' true
comes_up "010: 30 2A BC 34 00 00|700: 04" "1 2.16 4 enhanced true" --lanes 1
codes dpcd-assumed
has "(rate index): 00" life/aux.log
cp life/aux.log bringup.log
exits 0 panelsim check life/waves.vcd.gz --out seen
diff bringup.log seen/aux.log

# What an option fixes is not negotiated.
echo "$plain" >dpcd.txt
exits 1 panelsim bringup brief.ini --dpcd dpcd.txt --framing enhanced "${run[@]}"
errors edp-framing
exits 1 panelsim bringup brief.ini --dpcd dpcd.txt --rate hbr2 "${run[@]}"
errors aux-link-too-slow
has "offers 2 lanes of RBR, HBR"
refused "holds no DPCD" panelsim bringup brief.ini --dpcd brief.ini
refused "--dpcd is for eDP" panelsim bringup B121EW10 --dpcd dpcd.txt
refused "needs DSC" panelsim sim "2300 3840 3848 3880 3920 2400 2403 2409 2444" --link edp --bpc 8

# A panel file carries the registers too, and short blanking makes it store a later frame.
{ brief_panel "20 64 80 96 400 16 17 18 20" && printf '[dpcd]\n000 = %s\n070 = 01 00\n' "${plain#*: }"; } >carries.ini
exits 0 panelsim bringup carries.ini "${run[@]}"
has "(PSR enable): 09" life/aux.log

sed 's/link = edp/link = lvds/' brief.ini >lvds.ini
exits 0 panelsim bringup lvds.ini --spread 1% "${run[@]}"
exits 0 panelsim check life/waves.vcd.gz --panel lvds.ini --out seen
diff life/i2c.log seen/i2c.log
refused "I2C transfers are decoded in alone/i2c.log" panelsim check life/waves.vcd.gz --out alone
diff life/i2c.log alone/i2c.log

# with_aux FRAMES [apart]: a dump of those AUX frames, in hex with bars between, and then of two lanes of RBR.
panelsim vectors "$small" --stream edp10 --lanes 2 --rate rbr --frames 2 -o stream.txt 2>err
with_aux() {
    awk -v frames="$1" -v apart="${2:-}" -f "$root/tests/e2e/aux_and_link.awk" stream.txt >dump.vcd
}
caps="90 00 00 0E|00 11 0A 82 41 00 00 01 C0 02 00 00 00 00 0B 00"
train="80 01 02 00 21|00|90 02 02 02|00 11 00 00|80 01 02 00 22|00|90 02 02 02|00 77 00 01|80 01 02 00 00|00"
with_aux "$caps|80 01 00 01 06 82|00|80 01 0A 00 01|00|$train"
exits 0 panelsim check dump.vcd --json --out seen
has "write 0010A (eDP settings): 01" seen/aux.log
json '.unchecked | index("training")' null
with_aux "$caps|80 01 00 01 06 82|00|$train" apart
exits 1 panelsim check dump.vcd --json --out seen
errors edp-seed
has "AUX < ACK: 77 00 01" seen/aux.log
with_aux "$caps|80 01 00 01 0A 01|00|80 01 0A 00 01|00|$train"
exits 1 panelsim check dump.vcd --json --out seen
json '[.findings[] | select(.severity == "error") | .code] | sort | join(" ")' "edp-framing edp-lanes edp-rate"
