#!/usr/bin/env bash
# judge.sh FOLDER N: prints "N VERDICT FILE DETAIL" for fault N: caught, equivalent or survived.
set -euo pipefail
out=$1 number=$2
here=$(dirname "$0")
source "$here/wrappers.sh"
read -r _ _ mode _ module _ cell _ port _ bit rest < <(sed -n "${number}p" "$out/faults")
[[ $module =~ pnl_[a-z0-9_]+ ]]
file=$(cd "$here/../.." && grep -rlw "^module ${BASH_REMATCH[0]}" rtl)

# See legal.sv.
[[ $module != pnl_edp_framer ]] || module=used_$module

is_inside() {
    [[ $(yosys -p "read_rtlil $out/design.il; hierarchy -top $1; ls" | sed '1,/modules:$/d') == *"$module"* ]]
}

# The likeliest tests come first. `top` is the module through which all of the product uses this one.
top=$module
case $file in
rtl/video/*) tests=(pixels lvds) top=pnl_video ;;
rtl/edp/attributes.sv | rtl/edp/mvid.sv) tests=(pixels edp) top=pnl_edp_tx_core ;;
rtl/edp/pacer.sv | rtl/edp/packer.sv | rtl/edp/blanking.sv | rtl/edp/framer.sv | rtl/edp/scrambler.sv)
    tests=(symbols edp) top=pnl_edp_tx_core
    ;;
rtl/axis/*) tests=(axis) ;;
rtl/lvds/gearbox.sv | rtl/lvds/retimer.sv | rtl/cdc/sync.sv) tests=(gearbox) ;;
rtl/cdc/reset_bridge.sv) tests=(axis gearbox) ;;
rtl/cdc/*)
    # Each size is a module of its own, and only one is both in the stream's FIFO and in the link's.
    tests=(axis pixels edp)
    is_inside pnl_edp_tx_core || top=pnl_parts_bench
    is_inside pnl_parts_bench || top=pnl_edp_tx_core
    ;;
rtl/lvds/*) tests=(lvds) top=pnl_lvds_tx ;;
rtl/power/pwm.sv | rtl/power/sequencer.sv) tests=(blocks power) ;;
rtl/power/*) tests=(power training link sink mishap) top=pnl_control_core ;;
rtl/ddc/*) tests=(power sink training mishap) top=pnl_control_core ;;
rtl/edp/vsc.sv) tests=(training mishap) ;;
rtl/auxch/link_core.sv | rtl/auxch/aux_* | rtl/auxch/hpd.sv) tests=(link training sink mishap) top=pnl_edp_link_core ;;
rtl/auxch/*) tests=(blocks link sink training) top=pnl_edp_link_core ;;
*) tests=(edp edp14) top=pnl_edp_tx_core ;;
esac

verdict() {
    echo "$number $*"
    exit
}

survived() {
    verdict survived "$file" "$mode on ${port}[$bit] of $cell $rest"
}

# try TEST CPU_SECONDS: only a test that fails counts; one that is cut off does not.
passed=" "
try() {
    local log
    [[ $passed != *" $1 "* ]] || return 0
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
    [[ $log != *"status 0" ]] || passed+="$1 "
}

# prove MODULE CPU_SECONDS METHOD...
prove() {
    local method
    if method=$("$here/prove.sh" "$out" "$number" "$@"); then verdict equivalent "$file" "$method proof on $1"; fi
}

if [[ " ${wrappers[*]} " == *" $file "* ]]; then
    name=$(basename "$file" .sv)
    log=$(vvp -n "$out/$name.vvp" "+mutant=$number") || true
    [[ $log != *FATAL* && $log != *DIFFERS* ]] || verdict caught "$file" "the bench of $name"
    prove "$module" 20 wiring
    survived
fi

# Most faults show at once, and a short proof costs less than the rest of the tests.
for test in "${tests[@]:0:2}"; do try "$test" 1; done
prove "$module" 1 step dormant
try "${tests[0]}" 5
[[ $module == "$top" ]] || prove "$top" 5 step dormant
prove "$module" 4 masked
for test in "${tests[@]}"; do try "$test" 600; done
prove "$module" 20 slow
prove "$top" 30 dormant masked
survived
