#!/usr/bin/env bash
# Each family's 7:1 wrapper sends the portable serializer's bits, whenever its PLL locks.
source "$(dirname "$0")/lib.sh"
cp -r "$root/rtl/boards" .
sources=("$root"/rtl/{lvds/{serializer,gearbox},cdc/reset_bridge}.sv "$root/tests/boards/wrappers_tb.sv")
for family in common xilinx7 ice40 ecp5 gowin; do
    sources+=(-y "$root/sim/design/cells/$family" "-I$root/sim/design/cells/$family")
done

exits 0 iverilog -g2012 -Y .sv -s wrappers_tb "${sources[@]}" boards/*.sv -o tb.vvp
for step in {0..13}; do
    exits 0 vvp -n tb.vvp +start=$((step * 1000 + 300)) +skew=$((step * 1001))
    [[ $(grep -c ': equal$' out) == 5 ]] || fail "a wrapper differs at step $step"
done

sed -i 's/words_i\[7\*n+6\]/words_i[7*n+5]/; s/D_OUT_1(first_q/D_OUT_1(first/' boards/*.sv
exits 0 iverilog -g2012 -Y .sv -s wrappers_tb "${sources[@]}" boards/*.sv -o tb.vvp
exits 0 vvp -n tb.vvp
[[ $(grep -c DIFFERS out) == 4 ]] || fail "a planted fault is not seen"
