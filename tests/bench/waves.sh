# shellcheck shell=bash disable=SC2034,SC2154
# waves.sh: writing waves, beside Verilator's own tracing. Sourced by run.sh.

# full_waves FORMAT: prints our command.
full_waves() { echo "panelsim sim $what --frames 1 --waves full --waves-format $1 --out $1"; }

# A round of this baseline takes some two minutes over the four cases, so there are fewer.
vcd_of_one() {
    local rounds=${ROUNDS:-2}
    local traced="baseline_vcd rtl $what -o /dev/fd/3 3>&1 >/dev/null"
    race ours "$(full_waves vcd)" verilator "$traced | gzip -6 >piped.gz" fast "$traced | igzip -2 -c >fast.gz"
    ratio "$label: full waves, speed beside --trace | gzip -6" verilator ours ">= 15"
    row "$label: full waves, size beside that" "$(size vcd/waves.vcd.gz) / $(size piped.gz)" ""
    ratio "$label: full waves, speed beside --trace | igzip -2" fast ours ""
    row "$label: full waves, size beside that" "$(size vcd/waves.vcd.gz) / $(size fast.gz)" ""
}

fst_of_one() {
    race ours "$(full_waves fst)" verilator "baseline_fst rtl $what -o traced.fst"
    ratio "$label: full FST waves, speed beside --trace-fst" verilator ours ">= 3"
    row "$label: full FST waves, size beside that" "$(size fst/waves.fst) / $(size traced.fst)" "<= 1.1"
}

bench_waves() {
    each vcd_of_one
    each fst_of_one
}
