#!/usr/bin/env bash
# draw.sh FOLDER COUNT SEED: prints that many random faults for FOLDER/design.il.
set -euo pipefail
out=$(realpath "$1") count=$2 seed=$3
yosys -q -p "read_rtlil $out/design.il; mutate -list $((count + count / 8 + 8)) -seed $seed -o $out/drawn * pnl_parts_bench %d"

# A fault on a clock pin would add a clock domain to every mutant's simulation. One on a register's
# output is moved to its input, where it does the same, and leaves the register its name.
awk -v count="$count" '
    !/pnl_reset_bridge/ { sub(/ -port Q /, " -port D ") }
    !/ -port [A-Za-z_]*(CLK|clk_i) / && n++ < count' "$out/drawn"
