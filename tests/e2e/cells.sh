#!/usr/bin/env bash
# Sourced after lib.sh by the tests of the vendor-cell models.
# shellcheck disable=SC2154

# run_cell_bench FILE CHECK PLUSARG...: runs the bench tests/cells/FILE, whose top has the file's name,
# under Icarus, and in `make tops` under Verilator too. The function CHECK judges each run's output.
run_cell_bench() {
    local bench=$root/tests/cells/$1 top=${1%.sv} check=$2 folders=("-I$root/tests/cells") family
    for family in common xilinx7 ice40 ecp5 machxo2 gowin intel spartan plain_names; do
        folders+=(-y "$root/sim/design/cells/$family" "-I$root/sim/design/cells/$family")
    done

    iverilog -g2012 -Y .sv "${folders[@]}" -s "$top" "$bench" -o cells.vvp
    exits 0 vvp -n cells.vvp "${@:3}"
    "$check"

    [[ ${TOPS_SIMULATOR:-} == verilator ]] || return 0
    exits 0 verilator --binary -Wno-lint -Wno-INITIALDLY "${folders[@]}" --top-module "$top" "$bench" \
        -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0"
    exits 0 "obj_dir/V$top" "${@:3}"
    "$check"
}
