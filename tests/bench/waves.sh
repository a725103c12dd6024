# shellcheck shell=bash disable=SC2034,SC2154
# waves.sh: writing waves, beside Verilator's own tracing. Sourced by run.sh.

# race_waves FORMAT BASELINE
race_waves() {
    race ours "panelsim sim $what --frames 1 --waves full --waves-format $1 --out $1" verilator "$2"
}

# A round of this baseline takes some two minutes over the four cases, so there are fewer.
vcd_of_one() {
    local rounds=${ROUNDS:-2}
    race_waves vcd "baseline_vcd rtl $what -o /dev/fd/3 3>&1 >/dev/null | gzip -6 >piped.gz"
    ratio "$label: full waves, speed beside --trace | gzip -6" verilator ours ">= $(by_link 22 40)"
    row "$label: full waves, size beside that" "$(size vcd/waves.vcd.gz) / $(size piped.gz)" "<= 1.2"
}

fst_of_one() {
    race_waves fst "baseline_fst rtl $what -o traced.fst"
    ratio "$label: full FST waves, speed beside --trace-fst" verilator ours ">= 3"
    row "$label: full FST waves, size beside that" "$(size fst/waves.fst) / $(size traced.fst)" "<= 1.1"
}

bench_waves() {
    each vcd_of_one
    each fst_of_one
}
