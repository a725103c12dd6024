#!/usr/bin/env bash
# Co-simulates one frame of each panel in the catalogue and in the EDID corpus, and says why any
# cannot be carried.
source "$(dirname "$0")/../e2e/lib.sh"

passed=0 failed=0
while read -r name; do
    if panelsim sim "$name" --frames 1 --waves none --out run --json >out 2>err; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED $name: $(jq -c '.error // .findings' out)"
    fi
done < <(PANELSIM_PATH='' panelsim list --all --json | jq -r '.panels[].full_name | select(contains(","))')
echo "catalogue: $passed passed, $failed failed"
((passed && !failed))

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
