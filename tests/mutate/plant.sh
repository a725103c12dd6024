#!/usr/bin/env bash
# plant.sh FOLDER: puts the FOLDER/faults, one Yosys command a line, into design.il. Fault n is active
# while mutant_i is n. It writes the cores as mutants.v and gates.blif, and the rest as wrappers.v.
set -euo pipefail
out=$(realpath "$1")
cd "$(dirname "$0")/../.."
source tests/mutate/wrappers.sh
outer=$(awk '$1 == "module" { print $2 }' "${wrappers[@]}" | xargs)

{
    echo "read_rtlil $out/design.il; add -wire mutant_i 16 * pnl_parts_bench %d"
    awk '{ sub(/^mutate/, "mutate -ctrl mutant_i 16 " NR); print }' "$out/faults"
    echo "opt_clean -purge; select $outer; write_verilog -noattr -selected $out/wrappers.new; delete; select -clear"
    echo "write_verilog -noattr $out/mutants.new"
    echo "read_verilog -sv -Irtl/edp tests/mutate/legal.sv; hierarchy; proc; memory_map; techmap; techmap -map tests/mutate/edges.v"
    echo "opt_clean -purge; setundef -zero; rename -enumerate; write_blif $out/gates.blif"
} >"$out/plant.ys"
yosys -q "$out/plant.ys"

# with_number NAME STATEMENT: each module finds out the number by itself, so no bench needs a port.
with_number() {
    sed "s/^  wire \[15:0\] mutant_i;/  reg [15:0] mutant_i; initial $2/; s/^  stub_/  pnl_/" "$out/$1.new" >"$out/new.v"
    cmp -s "$out/new.v" "$out/$1.v" || mv "$out/new.v" "$out/$1.v"
}
# shellcheck disable=SC2016
{
    with_number mutants 'mutant_i = $c16("std::atoi(std::getenv(\\"PANELSIM_MUTANT\\"))");'
    with_number wrappers 'if (!$value$plusargs("mutant=%d", mutant_i)) mutant_i = 0;'
}
