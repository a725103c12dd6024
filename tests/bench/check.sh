# shellcheck shell=bash disable=SC2034,SC2154
# check.sh: reading dumps, beside GTKWave's converters. Sourced by run.sh.

check_of_one() {
    local rounds=${ROUNDS:-3}
    # shellcheck disable=SC2086
    panelsim sim $what --frames 1 --waves full --out full >/dev/null
    gzip -dc full/waves.vcd.gz >ours.vcd
    race ours "panelsim check ours.vcd --panel $what" vcd2fst "vcd2fst ours.vcd converted.fst"
    ratio "$label: check, speed beside vcd2fst" vcd2fst ours ">= $(by_link 12 8)"
}

bench_check() { each check_of_one; }

bench_pins() {
    local kind times
    for kind in named nameless; do
        times=$(finding wide.vcd $kind)
        row "5,000 signals, $kind pins: CPU time of finding beside reading" "${times/ //}" "<= 2"
    done
}
