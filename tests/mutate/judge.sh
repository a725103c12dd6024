#!/usr/bin/env bash
# judge.sh FOLDER N: prints "N VERDICT FILE DETAIL" for fault N: caught, equivalent or survived.
set -euo pipefail
out=$1 number=$2
here=$(dirname "$0")
read -r _ _ mode _ module _ cell _ port _ bit rest < <(sed -n "${number}p" "$out/faults")
[[ $module =~ pnl_[a-z0-9_]+ ]]
file=$(cd "$here/../.." && grep -rlw "^module ${BASH_REMATCH[0]}" rtl)

case $file in
rtl/video/*) benches=(lvds edp) top=pnl_video ;;
rtl/lvds/*) benches=(lvds) top=pnl_lvds_tx ;;
rtl/power/* | rtl/ddc/*) benches=(power training sink mishap) top=pnl_control_core ;;
rtl/edp/vsc.sv | rtl/auxch/*) benches=(training sink mishap power) top=pnl_control_core ;;
*) benches=(edp) top=pnl_edp_tx_core ;;
esac

verdict() {
    echo "$number $*"
    exit
}

# try BENCH CPU_SECONDS: only a test that fails counts; one that is cut off does not.
try() {
    local log
    log=$(
        exec 2>&1
        ulimit -c 0
        ulimit -S -t "$2"
        CMOCKA_TEST_ABORT=1 PANELSIM_MUTANT=$number stdbuf -oL "$out/tests/mutate/kill_$1"
        echo "status $?"
    )
    if [[ $log == *"status 134" ]]; then
        verdict caught "$file" "$(sed -n 's/^\[ RUN *\] //p' <<<"$log" | tail -n 1)"
    fi
}

prove() {
    if "$here/prove.sh" "$out" "$number" "$@" 2>/dev/null; then verdict equivalent "$file" "$2 proof on $1"; fi
}

# Most faults show at once, and a proof costs less than the rest of the tests.
try "${benches[0]}" 1
prove "$module" step
[[ $module == "$top" ]] || prove "$top" step
[[ $module == "$top" ]] || prove "$module" reach
for bench in "${benches[@]}"; do try "$bench" 600; done
verdict survived "$file" "$mode on ${port}[$bit] of $cell $rest"
