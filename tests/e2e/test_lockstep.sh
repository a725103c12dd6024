#!/usr/bin/env bash
# The lockstep modules pass the RTL, find a latency, and stop at the first edge that differs.
source "$(dirname "$0")/lib.sh"
export OBJCACHE=$root/tests/e2e/objcache.sh OBJCACHE_DIR=$work
ulimit -c 0

exits 0 verilator --binary --timescale 1ns/1ps -F "$root/bindings/dpi/files.f" -F "$root/rtl/files.f" \
    "$root/tests/dpi/lockstep_tb.sv" --top-module lockstep_tb -o tb -LDFLAGS "-L$BUILD -Wl,-rpath,$BUILD -lpanelsim-dpi"

exits 0 obj_dir/tb
grep -qxE "panelsim: bound: PASS, equal to the model on 5[0-9]{4} edges" out || fail "the transmitter"
grep -qxE "panelsim: late: PASS, equal to the model on 5[0-9]{4} edges; lanes 3 late" out || fail "the latency"
grep -qxE "panelsim: control: PASS, equal to the model on 2[0-9]{4} edges" out || fail "the control block"

ends_fatally obj_dir/tb +spoil
has "late: mismatch at 32103000 ps" err
read -r seen wanted < <(sed -n "s/.*code_o is 80'h\(.\).*has 80'h\(.\).*(at a latency of 3)/\1 \2/p" err)
(((0x$seen ^ 0x$wanted) == 2)) || fail "the two values do not differ in bit 77"

# DE is a clock later than its colours: each would fit some latency, but not the same one.
ends_fatally obj_dir/tb +late_de
has "late: mismatch at" err
ends_fatally obj_dir/tb +three_lanes
has "lanes_i of pnl_edp_tx cannot be 3" err
ends_fatally obj_dir/tb +no_reset
has "nothing was compared" err
