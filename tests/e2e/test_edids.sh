#!/usr/bin/env bash
# The corpus of real EDIDs, and the forms that people paste.
source "$(dirname "$0")/lib.sh"

needs_shared
corpus=$shared/edid/corpus

for form in "$shared"/edid/forms/* "$shared/datasheets/B121EW10.txt"; do
    [[ $form == *README.md ]] && continue
    exits 0 panelsim info "$form" --json
    timing "1280/48/32/46 800/3/6/7" '.modes[0]'
    json '[.panel, .modes[0].clock_hz, [.findings[] | select(.severity != "note")]]' '["B121EW10 V2",68900000,[]]'
done
for panel in "$shared"/edid/builtin/*.hex; do
    cmp <(panelsim export "$(basename "$panel" .hex)" --as edid) <(panelsim export "$panel" --as edid)
done

# The dumpers fold repeated lines and swap bytes; every tenth EDID goes through them.
count=0
while read -r name hex; do
    echo "$hex" >edid.txt
    printf '"%s"\n' "$name"
    panelsim info edid.txt --json
    ((count++ % 10)) && continue
    panelsim export edid.txt --as edid -o edid.bin
    for dumper in "od -x" "od -Ad -tx4" "od -Ax -tx1z" "od -Ao -tx2 -w8" base64; do
        $dumper edid.bin | panelsim export - --as edid | cmp - edid.bin
    done
done < <(grep -v '^#' "$corpus/panels.tsv") >named.json
jq -c '. as $name | input | .name = $name' named.json >infos.json
[[ $(wc -l <infos.json) == 300 ]] || fail "not all EDIDs loaded"
jq -r '.name as $n | .modes[] | [$n, .clock_hz / 1000, .hactive, .hfront, .hsync, .hback, .hsync_active,
       .vactive, .vfront, .vsync, .vback, .vsync_active] | @tsv' infos.json | sort -u >read.tsv

# The corpus's README names the five rows that are no usable mode. A negative back porch is clamped.
awk -F'\t' -v OFS='\t' '/^#/ || NF < 13 { next }
    $2 == 3 && $1 ~ /^(CPT37D5_CLAA121FP01|CTO9A13_DLB1318|LGD0220|LGD02FC|TMX1560_TL156VDXP02-0)$/ { next }
    function clamp(at) { if ($(at + 2) < 0) { $(at + 1) += $(at + 2); $(at + 2) = 0 } if ($(at + 1) < 0) { $at += $(at + 1); $(at + 1) = 0 } }
    { clamp(5); clamp(10); print $1, $3, $4, $5, $6, $7, $8 == "P" ? "high" : "low", $9, $10, $11, $12, $13 == "P" ? "high" : "low" }' \
    "$corpus/expected.tsv" >expected.tsv
[[ $(wc -l <expected.tsv) == 479 ]] || fail "$(wc -l <expected.tsv) rows"
sort -u expected.tsv | comm -23 - read.tsv >out
[[ ! -s out ]] || fail "rows that were not read"
diff <(awk -F'\t' '$2 == 1 && $14 ~ /^(6|8|10)$/ { print $1, $14 }' "$corpus/expected.tsv" | sort) \
    <(jq -r 'select(all(.findings[]; .code | startswith("depth") | not)) | "\(.name) \(.bpc)"' infos.json | sort)
