#!/usr/bin/env bash
# The dumps and tops of ../shared/cases get the results that their cases.json wants.
source "$(dirname "$0")/lib.sh"
needs_shared

# Whether the report, with the exit status, has all that $want asks for.
# shellcheck disable=SC2016
meets='([.findings[] | select(.severity != "note") | .code] | unique) as $codes
    | $status == ($want.exit // $status)
    and ($want.codes // []) - $codes == []
    and (($want.flagged | not) or $codes != [])
    and ($codes | length) <= ($want.most_codes // infinite)
    and .timing + $want.timing == .timing
    and .frames[-1].crc32 == ($want.last_frame_crc32 // .frames[-1].crc32)'

here=$PWD
wrong=()
count=0
for folder in dumps pins tops; do
    while IFS='|' read -r name want words; do
        eval "arguments=($words)"
        status=0
        # shellcheck disable=SC2154
        (cd "$shared/cases/$folder" && panelsim "${arguments[@]}" --out "$here/run" --json) >out 2>err || status=$?
        ((status <= 1)) && jq -e --argjson status "$status" --argjson want "$want" "$meets" out >/dev/null ||
            wrong+=("$name")
        count=$((count + 1))
    done < <(jq -r '.[] | [.name, (.want | tojson), (.args | @sh)] | join("|")' "$shared/cases/$folder/cases.json")
done
((count >= 55)) || fail "only $count cases"
((${#wrong[@]} == 0)) || fail "wrong: ${wrong[*]}"
