# shellcheck shell=bash disable=SC2034,SC2154
# waves.sh: writing waves, beside Verilator's own tracing. Sourced by run.sh.

waves_of_one() {
    local rounds=${ROUNDS:-3}
    race ours "panelsim sim $what --frames 1 --waves full --out full" \
        piped "baseline_vcd rtl $what -o /dev/fd/3 3>&1 >/dev/null | gzip -6 >piped.gz"
    ratio "$label: full waves, speed beside --trace | gzip -6" piped ours ">= $(by_link 22 40)"
    row "$label: full waves, size beside that" "$(size full/waves.vcd.gz) / $(size piped.gz)" "<= 1.2"
}

bench_waves() { each waves_of_one; }
