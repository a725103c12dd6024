#!/usr/bin/env bash
# Co-simulates one frame of each panel in the EDID corpus, and says why any cannot be carried.
source "$(dirname "$0")/../e2e/lib.sh"
needs_shared

simulate() {
    panelsim sim - --frames 1 --waves none --out run --json "$@" <<<"$hex" >out 2>err
}

passed=0 failed=0 reduced=0
while read -r name hex; do
    if simulate; then
        passed=$((passed + 1))
    elif read -ra nearest < <(sed -n 's/.*the nearest setting that fits is //p' err) && reason=$(<err) && simulate "${nearest[@]}"; then
        reduced=$((reduced + 1))
        echo "$name passes only with less depth: ${reason#panelsim: }"
    else
        failed=$((failed + 1))
        echo "FAILED $name: $(jq -c '.error // .findings' out)"
    fi
done < <(grep -v '^#' "$shared/edid/corpus/panels.tsv")
echo "$passed as their EDID states, $reduced with less depth"
echo "$((passed + reduced)) passed, $failed failed"
((failed == 0))
