# shellcheck shell=bash
# measure.sh: times commands in turn, and prints rows of ratios. Sourced by run.sh.
rounds=${ROUNDS:-5}
missed=0

# measure NAME COMMAND: adds "wall-seconds CPU-seconds kilobytes" to the file NAME.times.
measure() {
    local TIMEFORMAT='%3R %3U %3S' LC_NUMERIC=C
    { time /usr/bin/time -f %M -o memory bash -o pipefail -c "$2" >"$1.out" 2>"$1.err"; } 2>clock ||
        { cat "$1.err" >&2 && echo "failed: $2" >&2 && exit 1; }
    awk -v kilobytes="$(<memory)" '{ print $1, $2 + $3, kilobytes }' clock >>"$1.times"
}

# race NAME COMMAND [NAME COMMAND]...: each in turn, $rounds times over.
race() {
    local round i
    rm -f ./*.times
    for ((round = 0; round < rounds; round++)); do
        for ((i = 1; i < $#; i += 2)); do measure "${!i}" "${*:i+1:1}"; done
    done
}

# Reads numbers, and prints their median, least and most.
spread() {
    sort -g | awk '{ all[NR] = $1 } END { print (all[int((NR + 1) / 2)] + all[int(NR / 2) + 1]) / 2, all[1], all[NR] }'
}

median() { spread | cut -d ' ' -f 1; }
seconds() { cut -d ' ' -f 1 "$1.times" | median; }
cpu_seconds() { cut -d ' ' -f 2 "$1.times" | median; }
megabytes() { awk '$3 > most { most = $3 } END { print most / 1024 }' "$1.times"; }
size() { stat -c %s "$1"; }

# row WHAT EXPRESSION TARGET [MORE]: the target is "<= N", ">= N", or empty for a plain figure.
row() {
    local value verdict=
    value=$(awk "BEGIN { print $2 }")
    if [[ $3 ]]; then
        verdict=$(awk "BEGIN { print ($value $3 ? \"met\" : \"MISSED\") }")
        [[ $verdict == met ]] || missed=$((missed + 1))
    fi
    printf '%-66s %7.2f %-7s %-6s %s\n' "$1" "$value" "$3" "$verdict" "${4:-}"
}

# ratio WHAT A B TARGET [FACTOR]: the time of A over that of B in each round of the last race, times
# FACTOR. The row gives the median and spread for wall time, the median for CPU time, and both sides.
ratio() {
    local rounds_of_both factor=${5:-1} wall least most cpu name more
    rounds_of_both=$(paste -d ' ' "$2.times" "$3.times")
    read -r wall least most < <(awk "{ print \$1 / \$4 * ($factor) }" <<<"$rounds_of_both" | spread)
    cpu=$(awk "{ print \$2 / \$5 * ($factor) }" <<<"$rounds_of_both" | median)
    more=$(printf '(%.2f to %.2f), CPU %.2f' "$least" "$most" "$cpu")
    for name in "$2" "$3"; do
        more+=$(printf '; %s %.2f s, CPU %.2f s, %.0f MB' "$name" "$(seconds "$name")" "$(cpu_seconds "$name")" \
            "$(megabytes "$name")")
    done
    row "$1" "$wall" "$4" "$more"
}

# each SECTION: for both links and both patterns, with $link, $label and $what set.
# shellcheck disable=SC2034
each() {
    local link panel pattern label what
    for panel in LVDS:B121EW10 eDP:B125HAN02.2; do
        for pattern in bars noise; do
            link=${panel%:*} label="${panel%:*}, $pattern" what="${panel#*:} --pattern $pattern"
            "$1"
        done
    done
}

# by_link LVDS EDP: the one for $link.
by_link() { if [[ $link == LVDS ]]; then echo "$1"; else echo "$2"; fi; }
