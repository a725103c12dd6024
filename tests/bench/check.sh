# shellcheck shell=bash disable=SC2034,SC2154
# check.sh: reading dumps, beside GTKWave's converters. Sourced by run.sh.

# race_check WHAT OPTIONS TARGET [NAME COMMAND]...: ours.vcd beside vcd2fst, and the FST that this
# makes beside fst2vcd. Both must be judged alike.
race_check() {
    local rounds=${ROUNDS:-3}
    race vcd2fst "vcd2fst ours.vcd ours.fst" vcd "panelsim check ours.vcd $2 --json" \
        fst2vcd "fst2vcd ours.fst >/dev/null" fst "panelsim check ours.fst $2 --json" "${@:4}"
    cmp vcd.out fst.out
    ratio "$1: check on VCD, speed beside vcd2fst" vcd2fst vcd ">= $3"
    ratio "$1: check on FST, speed beside fst2vcd" fst2vcd fst ">= 2"
}

check_own_waves() {
    # shellcheck disable=SC2086
    panelsim sim $what --frames 1 --waves full --out full >/dev/null
    gzip -dc full/waves.vcd.gz >ours.vcd
    race_check "$label" "--panel $what" "$(by_link 12 8)"
}

# Verilator's --trace of every level of a transmitter. Its parallel pins without DE are the slowest
# kind to find: every net is followed until two VS pulses have come.
check_whole_hierarchy() {
    local pattern options
    verilator --binary --timing --trace -Wno-fatal --timescale 1ps/1ps --Mdir whole -o whole --top-module whole \
        -F "$root/rtl/files.f" "$root/tests/bench/whole.sv" >whole.log 2>&1 || { cat whole.log >&2 && exit 1; }
    for pattern in 1:bars 7:noise; do
        whole/whole "+pattern=${pattern%:*}" +file=ours.vcd >/dev/null
        options="--panel '25.177 640 656 752 800 240 250 252 285 -hsync -vsync' --pattern ${pattern#*:}"
        race_check "All levels, ${pattern#*:}" "$options --mapping vesa-24" 8 \
            syncs "panelsim check ours.vcd $options --link parallel --bpc 8 --signal de=none"
        ratio "All levels, ${pattern#*:}: the same VCD by its syncs, beside vcd2fst" vcd2fst syncs ">= 8"
    done
}

bench_check() {
    each check_own_waves
    check_whole_hierarchy
    rm ours.vcd ours.fst
}

bench_pins() {
    local kind times
    for kind in named nameless; do
        times=$(finding wide.vcd $kind)
        row "5,000 signals, $kind pins: CPU time of finding beside reading" "${times/ //}" "<= 2"
    done
}
