#!/usr/bin/env bash
# Every command that starts threads, under ThreadSanitizer.
source "$(dirname "$0")/lib.sh"

# Some kernels spread mappings wider than ThreadSanitizer allows.
watched=(env TSAN_OPTIONS=halt_on_error=1 "$BUILD/tests/panelsim_tsan")
if setarch -R true 2>/dev/null; then watched=(setarch -R "${watched[@]}"); fi

exits 0 "${watched[@]}" sim "$small" --frames 20 --waves full --out lvds
exits 0 "${watched[@]}" sim "$small" --frames 20 --waves full --waves-format fst --link edp
exits 0 "${watched[@]}" check lvds/waves.vcd.gz
gzip -dk lvds/waves.vcd.gz
vcd2fst lvds/waves.vcd lvds/waves.fst >/dev/null
for format in vcd fst; do exits 0 "${watched[@]}" check lvds/waves.$format; done
exits 0 "${watched[@]}" vectors "$small" --frames 50 --stream lvds --source rtl -o rows.gz
exits 0 "${watched[@]}" regress --vectors "$root/vectors" --only links/ --shard 1/4 --jobs 3
hurried_edp B125XTN01.0 >panel.ini
exits 0 "${watched[@]}" bringup panel.ini --delay={T2=2ms,T3=2ms,T8=5ms,T9=5ms,T10=1ms} --pwm 10kHz
