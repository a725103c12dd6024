#!/usr/bin/env bash
# boards.sh: each kind of project for iCE40, ECP5 and AMD must synthesize with Yosys, without a latch
# or a missing cell; Yosys lacks Gowin's. Then B121EW10's must pass `sim --dut` on all four families,
# and every kind must pass on a small panel.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../..")
panelsim=$BUILD/panelsim
rm -rf "$BUILD/synth/boards"
mkdir -p "$BUILD/synth/boards"
cd "$BUILD/synth/boards"

number=0
while read -r family clock line; do
    [[ $family != gowin ]] || continue
    read -ra options <<<"$line"
    dir=$family$((number++))
    "$panelsim" board "$root/tests/boards/quick.ini" --family "$family" --clock "$clock" --out "$dir" \
        "${options[@]}" >/dev/null
    command=$(sed -n "s/^ *yosys -p '\(.*\)'$/\1/p" "$dir/README.md")
    (cd "$dir" && yosys -q -l yosys.log -p "$command; hierarchy -check; check -assert
        select -assert-none t:\$*latch* t:LD?E t:\$_DLATCH*" >warnings 2>&1) || {
        echo "synth: the project for $family $line fails Yosys: see $PWD/$dir/yosys.log" >&2
        exit 1
    }
    echo "project for $family $line: synthesized"
done < <("$root/tests/boards/projects.sh")

for family in ice40 ecp5 xilinx7 gowin; do
    "$panelsim" board B121EW10 --family $family --clock 25MHz --out $family >/dev/null
    printf 'project for %s, B121EW10: ' $family
    "$panelsim" sim B121EW10 --dut $family/top.sv --pattern testcard --out $family/run | grep Verdict
done
"$root/tests/e2e/test_board.sh" all
