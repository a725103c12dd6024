#!/usr/bin/env bash
# prove.sh FOLDER N MODULE SECONDS METHOD...: prints the first method that proves, within that CPU time,
# that fault N changes no output of MODULE. Inputs are free but for those of legal.sv, and so is the
# order of clock edges.
#   step:    from any state, outputs and every register that can reach one get the same values.
#   dormant: the same, in every state that follows registers of zero.
#   masked:  registers may differ, but outputs do not, in every state that follows registers of zero.
#   slow:    the same, by an induction over 24 clocks, for a fault that undoes itself within them.
#   wiring:  for a wrapper: its outputs, and the inputs of all that it holds, are the same.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
out=$(realpath "$1") number=$2 module=$3 seconds=$4
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ulimit -c 0

with_abc() {
    local log
    [[ -e shared.blif ]] || scope=$module awk -v number="$number" -f "$here/flatten.awk" "$out/gates.blif" || return
    log=$(ulimit -t "$seconds" && yosys-abc -c "$1") || return
    [[ $log == *"Networks are equivalent"* || $log == *"Property proved"* ]]
}

with_yosys() (
    ulimit -t "$seconds"
    yosys -q -s - <<SCRIPT
read_rtlil $out/design.il
hierarchy -top $module
copy $module sound
$(sed -n "${number}p" "$out/faults")
flatten sound $module
rename -hide w:* w:*_q %d
equiv_make sound $module both
hierarchy -top both
opt -share_all -keepdc -nodffe -nosdff
equiv_simple
equiv_status -assert
SCRIPT
)

prune="strash; scleanup -c -e"
for method in "${@:5}"; do
    case $method in
    step) with_abc "read sound.blif; $prune; write pruned.blif; read faulty.blif; $prune; cec pruned.blif" ;;
    dormant) with_abc "read shared.blif; strash; orpos; scleanup; dc2; pdr" ;;
    masked) with_abc "miter sound.blif faulty.blif; scleanup; scorr; dc2; pdr" ;;
    slow) with_abc "miter sound.blif faulty.blif; scleanup; scorr -F 24; dc2; pdr" ;;
    wiring) with_yosys ;;
    *) false ;;
    esac 2>/dev/null || continue
    echo "$method"
    exit
done
exit 1
