#!/usr/bin/env bash
# Video in each analyser's layout gives the timing and picture that it was made from.
source "$(dirname "$0")/lib.sh"

mode="25 48 56 68 80 8 10 12 14 -hsync -vsync"
vga="25.175 640 656 752 800 480 490 492 525 -hsync -vsync"
panelsim vectors "$mode" --link parallel --stream pixel --pattern bars --frames 3 -o pixel
panelsim vectors "$mode" --mapping jeida-18 --stream lvds --pattern bars --frames 3 -o lvds 2>err
panelsim vectors "$vga" --link parallel --stream pixel -o - 2>/dev/null | sed -n 1,4000p >lines

# capture STREAM LAYOUT PINS [NAME=VALUE...]: writes the file "capture".
capture() {
    local settings=() setting
    for setting in "layout=$2" "pins=$3" "${@:4}"; do settings+=(-v "$setting"); done
    awk -f "$root/tests/e2e/bits.awk" -f "$root/tests/e2e/analyser.awk" "${settings[@]}" "$1" >capture
}

# whole LINK FILE OPTION...: it passes with the mode's timing and the colour bars.
whole() {
    exits 0 panelsim check "${@:2}" --panel "$mode" --pattern bars --json
    json '[.link, (.timing | .hactive, .hsync, .htotal, .vactive, .vtotal, (.clock_hz / 1e5 | round))]' \
        "[\"$1\",48,12,80,8,14,250]"
}

for layout in ila ila-vcd signaltap gao; do
    capture pixel $layout "de hs vs r g b" bits=4
    whole parallel capture --sample-rate 25MHz
done
exits 0 panelsim check capture --json --signal de=top/de
json '[.timing.clock_hz, .signals.de]' '[null,"top.de"]'
exits 1 panelsim check capture --panel "$mode" --sample-rate 27MHz --json
errors clock-range
capture pixel ila "hs vs r g b"
whole parallel capture --sample-rate 25MHz
capture pixel ila "de hs vs r g b" every=4 bits=1
whole parallel capture --sample-rate 100MHz
capture lvds ila words
whole lvds capture --sample-rate 25MHz
capture lvds ila serial
whole lvds capture --sample-rate 175MHz

# Outside analysers, at rates that are no multiple of the pixel clock.
for layout in saleae sigrok; do
    capture pixel $layout "de hs vs r g b" bits=1 every=3.84 rate=96e6
    whole parallel capture
    capture pixel $layout "clk de hs vs r g b" bits=2 every=3.84 rate=96e6
    whole parallel capture
done
cp capture oversampled
capture pixel saleae "de hs vs r g b" bits=1 every=4 rate=100e6 # Its times show only 12.5 MHz.
whole parallel capture
codes "pixel-rate sample-rate-guessed"
if command -v sigrok-cli >/dev/null; then
    names=$(sed -n 's/^; Channels.*: //p' oversampled)
    { echo "$names" && grep '^[01]' oversampled; } >plain.csv
    sigrok-cli -I csv:header=true:samplerate=96000000 -i plain.csv -o session.sr
    whole parallel session.sr
    whole parallel - < <(gzip <session.sr)
    for format in vcd csv:time=true:dedup=true; do
        sigrok-cli -i session.sr -O $format >converted
        whole parallel converted
    done
fi
capture lvds saleae serial every=2.857142857 rate=500e6
whole lvds capture
tr ',.' ';,' <capture | sed '1i Bench 3;;\n' | iconv -t UTF-16 >saved.csv
whole lvds saved.csv
awk -F , -v OFS=, 'NR == 1 { $1 = "Time [µs]" } NR > 1 { $1 = sprintf("%.3f", $1 * 1e6) } 1' capture >micro.csv
for encoding in UTF-8 WINDOWS-1252 UTF-16BE UTF-32; do
    iconv -f UTF-8 -t $encoding micro.csv >saved.csv
    whole lvds saved.csv
done
LC_ALL=C sed $'1s/ \\[\xc2\xb5/\xc2\xa0[\xce\xbc/' micro.csv >greek.csv
has $'\xce\xbc' greek.csv
whole lvds greek.csv

# The usual 1,024 samples.
for from in 300 700; do
    capture lines ila "de hs vs r g b" from=$from count=1024
    exits 1 panelsim check capture --panel "$vga" --sample-rate 25.175MHz --json
    errors no-frame
    exits 0 panelsim check capture --panel "$vga" --sample-rate 25.175MHz --partial --json
    json '[.timing.hsync, .timing.vtotal, (.unchecked | length > 0)]' '[96,null,true]'
    exits 1 panelsim check capture --panel "${vga/752/750}" --sample-rate 25.175MHz --partial --json
    errors h-sync
done

panelsim vectors "$vga" --mapping jeida-18 --stream lvds -o - 2>err | sed -n 1,2000p >lines
capture lines ila words from=700 count=1024
exits 0 panelsim check capture --panel "$vga" --partial --json
json '[.link, .timing.hactive, .timing.htotal]' '["lvds",640,800]'
