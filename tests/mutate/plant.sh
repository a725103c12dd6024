#!/usr/bin/env bash
# plant.sh FOLDER COUNT SEED: writes design.il (the sound RTL), faults (one Yosys command a line)
# and the RTL with fault n active while mutant_i is n, as mutants.v and as gates.blif.
set -euo pipefail
out=$(realpath "$1") count=$2 seed=$3
cd "$(dirname "$0")/../../rtl"

# One root over the three tops drops the modules that only other parameters would use.
echo 'module root; pnl_lvds_tx a(); pnl_edp_tx_core b(); pnl_control_core c(); endmodule' >"$out/root.v"
yosys -q -p "read_verilog -sv $(sed -n 's/^+incdir+/-I/p; /\.sv$/p' files.f | xargs) $out/root.v
             hierarchy -check -top root; delete root; proc; opt -nodffe -nosdff; wreduce
             memory -nomap -nordff; opt -nodffe -nosdff -purge; write_rtlil $out/design.il
             mutate -list $((count + count / 8)) -seed $seed -o $out/drawn"

# A fault on a clock pin would add a clock domain to every mutant's simulation.
awk -v count="$count" '!/ -port [A-Za-z_]*(CLK|clk_i) / && n++ < count' "$out/drawn" >"$out/faults"
{
    echo "read_rtlil $out/design.il"
    awk '{ sub(/^mutate/, "mutate -ctrl mutant_i 16 " NR); print }' "$out/faults"
    echo "opt_clean -purge; write_verilog -noattr $out/mutants.new"
    echo "memory_map; techmap; techmap -map ../tests/mutate/edges.v; setundef -zero -undriven -init"
    echo "opt_clean -purge; rename -enumerate; write_blif $out/gates.blif"
} >"$out/plant.ys"
yosys -q "$out/plant.ys"
cmp -s "$out/mutants.new" "$out/mutants.v" || mv "$out/mutants.new" "$out/mutants.v"
