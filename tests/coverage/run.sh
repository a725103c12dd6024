#!/usr/bin/env bash
# Measures which lines of model/ and rtl/ the tests run, and which RTL bits toggle. Fails under 95 %
# of either's lines. What was missed is listed in $BUILD/coverage/missed.txt.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
BUILD=$(realpath -m "${BUILD:-build}/coverage")
export BUILD PANELSIM_COVERAGE=$BUILD/rtl-counts

scripts/build.sh -DCMAKE_BUILD_TYPE=Coverage -DCMAKE_C_FLAGS_COVERAGE=-O1 -DCMAKE_CXX_FLAGS_COVERAGE=-O1 \
    -DPANELSIM_TESTS=ON -DPANELSIM_COVERAGE=ON covered
find "$BUILD" -name '*.gcda' -delete
rm -rf "$PANELSIM_COVERAGE"
mkdir "$PANELSIM_COVERAGE"

# Only tests that need nothing outside this repository, and none of the slow ones.
tests=("$BUILD"/tests/coverage/line_{edp,edp14,training,sink,mishap,power,lvds,axis,gearbox,pixels,symbols,blocks,link}
    tests/e2e/test_{bringup_edp,bringup_lvds,export,refusals,vectors}.sh)
for unit in tests/unit/*.c; do tests+=("$BUILD/tests/$(basename "$unit" .c)"); done
# shellcheck disable=SC2016
printf '%s\0' "${tests[@]}" |
    xargs -0 -P "$(nproc)" -n 1 bash -c 'log=$("$0" 2>&1) || { echo "$log"; echo "$0 failed"; exit 1; } >&2'

# Counting toggles is many times slower, so it takes the short and varied tests.
scripts/build.sh toggle_{lvds,edp,power,training,sink,mishap}
# shellcheck disable=SC2016
printf '%s\n' 'edp twins_agree*' 'lvds twins_agree*' 'mishap after_any*' 'training *high_bit*' 'sink *' \
    'power *high_bit*' 'power *duty*' 'power ddc_reads*' | xargs -P "$(nproc)" -L 1 bash -c \
    'log=$(PANELSIM_ONLY=$1 "$BUILD/tests/coverage/toggle_$0" 2>&1) || { echo "$log"; exit 1; } >&2'

# One row per point: kind, place, count.
{
    find "$BUILD/model" -name '*.gcno' -path '*/panelsim_model_*.dir/*' -print0 |
        xargs -0 gcov --json-format --stdout 2>/dev/null |
        jq -r --arg root "$root/" '.files[] | select(.file | startswith($root + "model/")) |
            (.file | ltrimstr($root) | sub("/[^/]+/\\.\\./"; "/")) as $file |
            .lines[] | "model-lines \($file):\(.line_number) \(.count)"'
    awk -v root="$root/" -f tests/coverage/points.awk "$PANELSIM_COVERAGE"/*
} | awk -v missed="sort -V >'$BUILD/missed.txt'" '
    { hit[$1 " " $2] += $3 != 0 }
    END {
        printf "" | missed
        for (point in hit) {
            split(point, words)
            total[words[1]]++
            if (hit[point]) covered[words[1]]++
            else print point | missed
        }
        count = split("model-lines rtl-lines rtl-branches rtl-toggles", kinds)
        for (i = 1; i <= count; i++) {
            share = total[kinds[i]] ? 100 * covered[kinds[i]] / total[kinds[i]] : 0
            printf "%-13s %5d of %5d  %5.1f %%\n", kinds[i], covered[kinds[i]], total[kinds[i]], share
            failed += kinds[i] ~ /lines/ && share < 95
        }
        exit failed > 0
    }'
