#!/usr/bin/env bash
# First holds `check` against CASES legal and as many damaged dumps.
# Then plants COUNT random single faults in the RTL, drawn from SEED, and counts those that the
# tests catch. Fails under 95 % of the faults that are not proved equivalent.
set -euo pipefail
cd "$(dirname "$0")/../.."
count=${COUNT:-300}
source tests/mutate/wrappers.sh
BUILD=$(realpath -m "${BUILD:-build}/mutate")
export BUILD
mkdir -p "$BUILD"

tests/mutate/elaborate.sh "$BUILD"
tests/mutate/draw.sh "$BUILD" "$count" "${SEED:-1}" >"$BUILD/faults"
tests/mutate/plant.sh "$BUILD"
scripts/build.sh -DPANELSIM_TESTS=ON "-DPANELSIM_MUTANTS=$BUILD/mutants.v" killers test_verdict_property
CASES=${CASES:-10000} "$BUILD/tests/test_verdict_property"

# sound COMMAND...
sound() {
    PANELSIM_MUTANT=0 "$@" >"$BUILD/sound.log" 2>&1 && ! grep -q DIFFERS "$BUILD/sound.log" && return
    cat "$BUILD/sound.log"
    echo "${*: -1} fails with no fault active." >&2
    exit 2
}

for test in "$BUILD"/tests/mutate/kill_*; do sound "$test"; done
for file in "${wrappers[@]}"; do
    name=$(basename "$file" .sv)
    tests/mutate/bench.sh "$BUILD" "$name"
    sound vvp -n "$BUILD/$name.vvp"
done

seq "$count" | xargs -P "$(nproc)" -n 1 tests/mutate/judge.sh "$BUILD" >"$BUILD/verdicts"
sort -n -o "$BUILD/verdicts" "$BUILD/verdicts"
awk '
    function row(name) {
        printf "%-10s %6d %6d %10d %8d\n", name, n[name, "caught"] + n[name, "equivalent"] + n[name, "survived"],
               n[name, "caught"], n[name, "equivalent"], n[name, "survived"]
    }
    { split($3, path, "/"); n[path[2], $2]++; n["all", $2]++; folders[path[2]] }
    $2 == "survived" { print }
    END {
        printf "%-10s %6s %6s %10s %8s\n", "rtl/", "faults", "caught", "equivalent", "survived"
        for (folder in folders) row(folder)
        row("all")
        score = 100 * n["all", "caught"] / (NR - n["all", "equivalent"])
        printf "Mutation score: %.1f %% of the faults that are not equivalent\n", score
        exit score < 95
    }' "$BUILD/verdicts"
