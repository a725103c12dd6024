# shellcheck shell=bash disable=SC2034,SC2154
# long_runs.sh: how long the longest commands take. Sourced by run.sh.

# long_run WHAT COMMAND
long_run() {
    local rounds=${ROUNDS:-1}
    race ours "$2"
    row "$1: seconds" "$(seconds ours)" "" "$(printf 'CPU %.1f s, %.0f MB' "$(cpu_seconds ours)" "$(megabytes ours)")"
}

bench_bringup() {
    local panel
    for panel in B121EW10 B125XW01 B140XW01 B125XTN01.0 B125HAN02.2; do
        long_run "bring-up of $panel" "panelsim bringup $panel"
    done
}

bench_regress() { long_run regress "panelsim regress --vectors '$root/vectors'"; }
