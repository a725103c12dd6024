#!/usr/bin/env bash
# Every proof holds, and a fault in the RTL ends the run.
source "$(dirname "$0")/lib.sh"

FORMAL_OUT=$PWD/sound exits 0 "$root/tests/formal/run.sh"
for properties in "$root"/tests/formal/*.svh; do
    grep -q "$(basename "$properties" .svh) *proved" out || fail "$properties is not proved"
done

mkdir tests
cp -r "$root/rtl" rtl
cp -r "$root/tests/formal" tests
sed -i 's/rung_d >= Link;/rung_d >= Off;/' rtl/power/sequencer.sv
FORMAL_OUT=$PWD/faulty exits 1 tests/formal/run.sh sequencer
has "the induction fails" err
