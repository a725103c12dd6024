#!/usr/bin/env bash
# Panels by name, a board's includes, and the origin of each value.
source "$(dirname "$0")/lib.sh"
unset PANELSIM_PATH

exits 0 panelsim list --json
json '.panels | length' 5
exits 0 panelsim list --all --json
json '.panels | length' $((5 + 162 + 242))
exits 0 panelsim list innolux,g121 --json
json '[.panels[].panel]' '["G121I1-L01","G121X1-L03"]'
exits 0 panelsim list 480x272
has AT043TN24
refused "nearest built-in one is G121EAN01, then" panelsim info G121EAN1
exits 0 panelsim info vic:4 --json
timing "1280/110/40/220 720/5/5/20" '.modes[0]'
exits 0 panelsim sim sharp,ls020b1dd01d --frames 1 --waves none --out run

# CVT, as edid-decode works it out.
for row in "1360x768 1360/72/136/208 768/3/10/17" "1366x768 1366/72/136/208 768/3/10/17" \
    "1360x768@60R 1360/48/32/80 768/3/10/9" "1366x768@60R 1366/48/32/80 768/3/10/9"; do
    exits 0 panelsim info "${row%% *}" --json
    timing "${row#* }" '.modes[0]'
done

exits 0 panelsim info auo,g133han01 --json
json '.origins | [.clock_hz, .mapping, .dual, .de_active]' '["stated","stated","guessed","guessed"]'
exits 0 panelsim info auo,g133han01 --dual --bpc 6 --json
json '.origins | [.dual, .mapping]' '["stated","derived"]'
exits 0 panelsim info 800x480
grep -q '^Derived  *clock, hfront' out || fail "the clock is not shown as derived"

# A panel file has the oldest format that holds it, and keeps the origins.
exits 0 panelsim export auo,g133han01 --as panel
has "format = 1"
has "dual = on ; guessed"
panelsim export edt,et057090dhu --as panel -o edge.ini
has "format = 2" edge.ini
exits 0 panelsim info edge.ini --json
json .data_edge falling

# A board in a source tree: includes beside it and in the tree, a macro from a header.
mkdir -p tree/{include/dt-bindings,arch/arm/boot/dts,arch/arm64/boot/dts/acme}
echo '#define WIDTH(bits) (3 * (bits))' >tree/include/dt-bindings/lcd.h
echo '/ { p: panel { compatible = "auo,g121ean01"; status = "disabled"; }; };' >tree/arch/arm/boot/dts/p.dtsi
echo '&p { status = "okay"; data-mapping = "jeida"; rockchip,data-width = <WIDTH(8)>; };' >tree/arch/arm64/boot/dts/acme/on.dtsi
board=tree/arch/arm64/boot/dts/acme/board.dts
printf '%s\n' '/dts-v1/;' '#include <dt-bindings/lcd.h>' '#include <arm/p.dtsi>' '/include/ "on.dtsi"' >$board
exits 0 panelsim info $board --json
json '[.panel, .link_settings.mapping, .origins.mapping, [.findings[].code]]' '["G121EAN01","jeida-24","stated",["link-conflict"]]'
refused "arm/p.dtsi was not found" panelsim info - <$board
printf '\n&p { panel-timing {\nhactive = <WIDE>; }; };\n' >>tree/arch/arm64/boot/dts/acme/on.dtsi
refused "on.dtsi, line 4: hactive: the macro WIDE" panelsim info $board
printf '#include "loop.dts"\n#include "loop.dts"\n/dts-v1/;\n' >loop.dts
refused "past the limit" panelsim info loop.dts
mkfifo pipe.dtsi
printf '/dts-v1/;\n#include "pipe.dtsi"\n' >pipe.dts
refused "pipe.dtsi was not found" panelsim info pipe.dts

# As many nodes as fit the limit on size; this took minutes when each was sought from the start.
{
    panelsim export G121EAN01 --as devicetree
    awk 'BEGIN { for (i = 0; i < 100000; i++) printf "/{l%d: n%d{};}; &l%d{a;};\n", i, i, i }'
} >large.dts
exits 0 panelsim info large.dts

# Users' own folders, one of them laid out as linuxhw/EDID is.
model="edids/Digital/AU Optronics/AUO0001"
mkdir -p own "$model"
panelsim export B125XTN01.0 --as panel | sed '/^\[edid/,$d; s/^name = .*/name = X99ABC.1/' |
    panelsim export - --as edid | edid-decode >"$model/0A1B2C3D4E5F" || true
cp "$model/0A1B2C3D4E5F" "$model/5F4E3D2C1B0A"
miniature B121EW10 | sed 's/^name = .*/name = Bench-7/' >own/g121ean01.ini
export PANELSIM_PATH=$PWD/nowhere:$PWD/own:$PWD/edids
for name in g121ean01 bench-7; do
    exits 0 panelsim info $name --json
    json .panel Bench-7
done
for name in AUO0001 0a1b2c3d4e5f x99abc.1; do
    exits 0 panelsim info "$name" --json
    json '.modes[0].clock_hz' 75600000
done
panelsim export B121EW10 --as edid -o "$model/other"
refused "choose with --pick N" panelsim info AUO0001
exits 0 panelsim info AUO0001 --pick 2 --json
json '.modes[0].hactive' 1280
exits 0 panelsim list bench
has own/g121ean01.ini
