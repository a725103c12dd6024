#!/usr/bin/env bash
# The planted faults and legal oddities of ../shared/verdicts get their right verdicts.
source "$(dirname "$0")/lib.sh"
needs_shared

ln -s "$shared/verdicts/picture.ppm" .
count=0
while IFS='|' read -r file want words; do
    eval "arguments=($words)"
    status=0
    # shellcheck disable=SC2154
    panelsim check "$shared/verdicts/$file" "${arguments[@]}" --out run --json >out 2>err || status=$?
    grave=$(jq '[.findings[] | select(.severity != "note") | .code] | unique | length' out)
    case $want in
    pass) ((status == 0)) ;;
    fail) ((status == 1)) ;;
    flag) ((status <= 1 && grave > 0)) ;;
    one) ((status == 1 && grave <= 2)) ;;
    *) false ;;
    esac || fail "$file: wanted $want; status $status, with $grave codes"
    count=$((count + 1))
done < <(jq -r '.[] | [.file, .want, (.args | @sh)] | join("|")' "$shared/verdicts/cases.json")
((count >= 30)) || fail "only $count cases"
