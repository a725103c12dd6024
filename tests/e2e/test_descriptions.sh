#!/usr/bin/env bash
# The panel descriptions in ../shared give their values, however they were pasted.
source "$(dirname "$0")/lib.sh"
needs_shared
folder=$shared/descriptions

# gives WANT COMMAND...
gives() {
    if [[ $1 == *refuse* ]]; then
        refused "LCD_REVISION" "${@:2}"
        return
    fi
    exits 0 "${@:2}" --json
    json "(.modes[0] | . + .link_settings) as \$got | $1 | with_entries(select(.value != \$got[.key]))" '{}'
}

count=0
while read -r file want; do
    echo "$file"
    count=$((count + 1))
    gives "$want" panelsim info "$folder/$file"
    [[ $file != */* && $file != *.dtb ]] || continue
    cat -n "$folder/$file" >numbered
    sed 's/^/> > /' "$folder/$file" | iconv -f UTF-8 -t UTF-16 >quoted
    { printf 'My panel, as it is set up:\r\n\r\n' && sed $'s/^/\e[32m/; s/$/\e[m\r/' "$folder/$file"; } >coloured
    for variant in numbered quoted coloured; do
        gives "$want" panelsim info $variant
    done
done < <(jq -r '.[] | "\(.file) \(.want | tojson)"' "$folder/cases.json")
((count >= 33)) || fail "only $count cases"

exits 0 panelsim info "$folder/edid-two-ranges.hex" --json
json .limits.clock.max 150000000
exits 0 panelsim info "$folder/dt-diff.patch" --json
json '.modes[0].de_active' high
exits 0 panelsim info "$folder/dt-de-low-pixelclk.dts"
has "DE is active low; data changes on the rising clock edge"
exits 0 panelsim export "$folder/dt-de-low-pixelclk.dts" --as devicetree
has "pixelclk-active = <1>"
exits 0 panelsim export "$folder/dt-dual-ports-even-first.dts" --as devicetree
grep -A1 'reg = <0>' out | grep -q even || fail "port 0 does not take the even pixels"
