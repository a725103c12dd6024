#!/usr/bin/env bash
# Co-simulates one frame of each panel in the EDID corpus, and says why any cannot be carried.
source "$(dirname "$0")/../e2e/lib.sh"
needs_shared

passed=0 failed=0 uncarried=0
while read -r name hex; do
    status=0
    panelsim sim - --frames 1 --waves none --out run --json <<<"$hex" >out 2>err || status=$?
    if ((status == 0)); then
        passed=$((passed + 1))
    elif ((status == 2)) && grep -q "does not fit" err; then
        uncarried=$((uncarried + 1))
        echo "$name: $(cut -d' ' -f2- err)"
    else
        failed=$((failed + 1))
        echo "FAILED $name: $(jq -c '.error // .findings' out)"
    fi
done < <(grep -v '^#' "$shared/edid/corpus/panels.tsv")
echo "$passed passed, $failed failed, $uncarried skipped"
((failed == 0))
