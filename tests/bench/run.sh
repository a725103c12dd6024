#!/usr/bin/env bash
# Runs panelsim and each baseline in turn, and prints ratios with their spread, CPU time and peak memory.
# ROUNDS sets how often; arguments pick sections, which are the bench_ functions of the files below.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
BUILD=$(realpath "${BUILD:-build}")
# shellcheck source=/dev/null
for part in measure simulate waves check long_runs versions; do source "$root/tests/bench/$part.sh"; done

(($#)) || set -- cosim versions waves model check pins dut scale bringup regress make
for section; do
    declare -F "bench_$section" >/dev/null || { echo "unknown section '$section'" >&2 && exit 2; }
done

scripts/build.sh -DPANELSIM_BENCH=ON panelsim_program baseline_own baseline_bare baseline_vcd baseline_fst finding
PATH=$BUILD:$BUILD/tests/bench:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

echo "$(nproc) cores, $(sed -n 's/^model name.*: //p' /proc/cpuinfo | head -n 1)"
for section; do "bench_$section"; done
echo "${missed:?} targets missed"
