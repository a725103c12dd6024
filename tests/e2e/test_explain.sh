#!/usr/bin/env bash
# The table of findings: `explain`, the manual's list, and the code that raises them.
source "$(dirname "$0")/lib.sh"

exits 0 panelsim explain lvds-mirror
has "reverse order"
has "Reverse the bit order"
exits 0 panelsim explain vs-phase --json
json .severity warning
exits 0 panelsim explain power-led-t1 --json
json .code power-INTERVAL
refused "the nearest is h-total" panelsim explain h-totl

BUILD=$BUILD "$root/scripts/findings_page.sh" >page
diff "$root/docs/findings.md" page || fail "the manual's list is not the table's; run make docs"

# A row is raised by the code, or is a note of a built-in panel.
while read -r id code; do
    grep -rqwE "PNL_CODE_$id|note $code" "$root"/{model,sim,bindings} --include='*.c' --include='*.ini' ||
        fail "nothing raises $code"
done < <(sed -n 's/^FINDING(\([A-Z_0-9]*\), "\([^"]*\)".*/\1 \2/p' "$root/model/findings/findings.def")
