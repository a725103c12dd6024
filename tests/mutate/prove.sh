#!/usr/bin/env bash
# prove.sh FOLDER N MODULE step|reach: succeeds if fault N provably changes no output of MODULE, for
# any inputs and any order of clock edges.
#   step:  from any state, outputs and every register that can reach one get the same values.
#   reach: the outputs are the same in every state that follows registers of zero.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for number in 0 "$2"; do
    scope=$3 awk -v number="$number" -f "$(dirname "$0")/flatten.awk" "$1/gates.blif" >"$work/$number.blif"
done
cd "$work"
prune="strash; scleanup -c -e"
if [[ $4 == step ]]; then
    script="read 0.blif; $prune; write sound.blif; read $2.blif; $prune; cec sound.blif" seconds=20
else
    script="miter 0.blif $2.blif; scleanup; scorr; dc2; pdr" seconds=2
fi
# A proof that takes longer leaves the fault to the tests.
log=$(
    ulimit -c 0 -t "$seconds"
    yosys-abc -c "$script"
)
[[ $log == *"Networks are equivalent"* || $log == *"Property proved"* ]]
