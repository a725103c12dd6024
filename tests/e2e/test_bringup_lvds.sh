#!/usr/bin/env bash
# An LVDS panel's life: the EDID on the DDC wires, the backlight, and check on the same waves.
source "$(dirname "$0")/lib.sh"

# A datasheet's EDID, as 128 bytes in hex.
edid=$(panelsim export B121EW10 --as edid | od -An -v -tx1 | xargs)
{ miniature B121EW10 && sed -n '/^\[edid\]/,$p' "$root/model/catalogue/builtin/B121EW10.ini"; } >panel.ini
exits 0 panelsim bringup panel.ini --out life --json
json '[.mismatches, .edid_read, all(.intervals[]; .ms != null and .ok)]' '[0,true,true]'
has "I2C read 50: 00 FF FF FF FF FF FF 00 06 AF" life/i2c.log
has "Power sequence" life/report.html

# sigrok reads only single wires, so it gets SCL and SDA alone, in steps of 1 us.
zcat life/waves.vcd.gz | awk '
    BEGIN { print "$timescale 1 us $end" }
    $1 == "$var" && $5 ~ /^(scl|sda)$/ { wires[$4]; print }
    $1 == "$enddefinitions" { print }
    /^#/ { time = sprintf("#%d", substr($0, 2) / 1e6) }
    /^[01]/ && substr($0, 2) in wires { if (time != shown) print shown = time; print }
    END { print time }' >ddc.vcd
exits 0 sigrok-cli -i ddc.vcd -P i2c:scl=scl:sda=sda -A i2c=data-read
[[ $(awk '{ print tolower($NF) }' out | head -n 128 | xargs) == "$edid" ]] || fail "sigrok reads another EDID"
exits 0 sigrok-cli -i ddc.vcd -P i2c:scl=scl:sda=sda,edid -A edid
has "AUO"
has "68.90 MHz"
has "(OK)"

# check holds the same pins to the same rules. The link, traced only in windows, is left out.
power_pins() {
    zcat "$1/waves.vcd.gz" | awk '
        $1 == "$var" { if ($5 !~ /^(vdd|vled|pwm|led_en|video_valid)$/) next; kept[$4] }
        /^[#$]/ || (NF == 2 ? $2 : substr($0, 2)) in kept' >power.vcd
}
power_pins life
exits 0 panelsim check power.vcd --panel panel.ini --json
json '.intervals[] | select(.name == "T1") | .ms' 1.45
exits 1 panelsim bringup panel.ini --delay T5=100ms --out early
power_pins early
exits 1 panelsim check power.vcd --panel panel.ini --signal video=video_valid --json
errors power-t5

exits 0 panelsim bringup panel.ini --sink slow --duty 0% --json
json .edid_read true
for quirk in bad-edid mute; do
    exits 1 panelsim bringup panel.ini --sink $quirk --json
    errors edid-read
done
exits 1 panelsim bringup panel.ini --pwm 50kHz --json
errors power-pwm-frequency

# Withdrawn in the supply's ramp, before the backlight, and between PWM and LED enable.
for moment in 1ms 100ms 204ms; do
    exits 0 panelsim bringup panel.ini --withdraw $moment
done
