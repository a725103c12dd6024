#!/usr/bin/env bash
# The DPI monitors, four at once, give what `check` gives for a dump of the same pins.
source "$(dirname "$0")/lib.sh"
export OBJCACHE=$root/tests/e2e/objcache.sh OBJCACHE_DIR=$work

for module in pnl_{rgb,lvds,edp}_{monitor,source}; do
    exits 0 verilator --lint-only -Wall -Wno-DECLFILENAME -F "$root/bindings/dpi/files.f" --top-module "$module"
done
exits 0 verilator --binary --trace -F "$root/bindings/dpi/files.f" "$root/tests/dpi/loopback_tb.sv" \
    --top-module loopback_tb -o tb -LDFLAGS "-L$BUILD -Wl,-rpath,$BUILD -lpanelsim-dpi"

kinds=(rgb lvds edp10 edp)
declare -A name=([rgb]=rgb [lvds]=lvds [edp10]=edp10 [edp]=loopback_tb.u_edp)
declare -A options=([rgb]="--pattern noise" [lvds]="--pattern noise --mapping vesa-24 --dual"
    [edp10]="--pattern moving --lanes 2 --rate rbr" [edp]="--pattern bars --lanes 1 --rate rbr")
declare -A pins=([rgb]="clk=pix_clk de=de hs=hs vs=vs r=r g=g b=b"
    [lvds]="clk=clk clkb=clkb d0=d[0] d1=d[1] d2=d[2] d3=d[3] d0b=db[0] d1b=db[1] d2b=db[2] d3b=db[3]"
    [edp10]="clk=edp_clk lane0=codes[19:0] lane1=codes[39:20]"
    [edp]="clk=sym_clk lane0=bytes[7:0] k0=k[0]")
plusargs=()
for kind in "${kinds[@]}"; do
    plusargs+=("+${name[$kind]}"{,_source}".panel=$small" "+${name[$kind]}_source.options=${options[$kind]}"
        "+${name[$kind]}.options=${options[$kind]} --out 'live $kind'")
done

# same_as_check KIND STATUS
same_as_check() {
    local words signals frame
    read -ra words <<<"${options[$1]}"
    read -ra signals <<<"${pins[$1]}"
    exits "$2" panelsim check run.vcd --panel "$small" "${words[@]}" "${signals[@]/#/--signal=}" --out dumped
    diff <(jq 'del(.signals, .pin_map, .unchecked_how, .command)' dumped/report.json) <(jq 'del(.unchecked_how, .command)' "live $1/report.json") || fail "$1 differs"
    for frame in dumped/*.png; do cmp "$frame" "live $1/${frame#*/}"; done
}

exits 0 obj_dir/tb "${plusargs[@]}"
grep -q '^frames [23] [23] 2 2$' out || fail "frames_o is wrong"
for kind in "${kinds[@]}"; do same_as_check "$kind" 0; done

# A bench that asks for the verdicts decides by itself what follows.
exits 0 obj_dir/tb "${plusargs[@]}" +ask +rgb_source.faults=h-total,channel-swap \
    +lvds_source.faults=lvds-lane-order +edp10_source.faults=edp-skew
has "statuses 1110"
json '[.findings[].code] | contains(["h-total", "channel-swap"])' true "live rgb/report.json"
json '.findings[0].code' lvds-lane-order "live lvds/report.json"
json '.findings[0].code' edp-skew "live edp10/report.json"
for kind in rgb lvds edp10; do same_as_check "$kind" 1; done

# A monitor takes waivers, and records its options.
waiving="--pattern noise --waive h-total --out waived"
exits 0 obj_dir/tb "+rgb.options=$waiving" "${plusargs[@]}" +rgb_source.faults=h-total
json '[.verdict, .findings[0].waived, .command] | join(" ")' "pass true $waiving" waived/report.json

# Else a failure fails the simulation, but only after every report is written.
rm -r live*
ulimit -c 0
ends_fatally obj_dir/tb "${plusargs[@]}" +lvds_source.faults=lvds-clock-word
has "1 of the monitors failed"
json .verdict fail "live lvds/report.json"
for kind in rgb edp10 edp; do json .verdict pass "live $kind/report.json"; done

ends_fatally obj_dir/tb +rgb.panel=B121EW11 "+rgb.options=--out 'live rgb' --junit rgb.xml" "${plusargs[@]}"
has "panelsim: rgb: unknown panel 'B121EW11'" err
has '<error message="unknown panel' rgb.xml
[[ ! -e "live rgb/report.json" ]] || fail "the earlier pass stays"
ends_fatally obj_dir/tb +rgb_source.faults=lvds-mirror "${plusargs[@]}"
has "panelsim: rgb_source: the fault lvds-mirror needs an LVDS stream" err
