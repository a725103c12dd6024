#!/usr/bin/env bash
# run.sh [TOP...]: synthesizes each top, prints its size and speed, and simulates the LVDS netlists.
# With no TOP, it then synthesizes and judges the projects that `panelsim board` writes.
# It fails on a latch, a Yosys warning, a missed clock goal or a netlist that differs from the
# vectors. The figures are estimates. Logs and netlists go to $BUILD/synth.
set -euo pipefail
cd "$(dirname "$0")/../.."
BUILD=$(realpath "${BUILD:-build}")
export BUILD

# Top | the panel that it is tied to | the clock that has a goal | that goal in MHz.
tops() {
    cat <<'TABLE'
timing_tied|148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync|clk_i|148.5
lvds_tied|B121EW10|pix_clk_i|85
edp_tied|B125XTN01.0|link_clk_i|85
edp_top_tied|B125XTN01.0
lvds_tx
edp_tx
control
TABLE
}

die() {
    echo "synth: $*" >&2
    exit 1
}

# synthesize FAMILY SYNTHESIS [COMMANDS_AFTER]
synthesize() {
    local sources
    sources=$(sed -n 's,^.*\.sv$,rtl/&,p' rtl/files.f | xargs)
    [[ -z $panel ]] || sources+=" tests/synth/$top.sv"
    # -e makes every warning an error. The links keep paths with spaces out of the script.
    ln -sfn "$PWD/rtl" "$PWD/tests" "$dir"
    (cd "$dir" && yosys -q -e . -l "$1.log" -p "
        read_verilog -sv -I. -Irtl/edp -Irtl/auxch $sources
        hierarchy -check -top pnl_$top; proc; check -assert; select -assert-none t:\$*latch* t:\$sr
        $2; tee -q -o $1.stat stat; ${3:-}") || die "pnl_$top fails Yosys: see $dir/$1.log"
}

# cells FAMILY TYPE_PATTERN
cells() {
    awk -v type="^($2)\$" '$1 ~ type { sum += $2 } END { print sum + 0 }' "$dir/$1.stat"
}

# route SEED...: prints each clock and the lowest of its routed Fmax figures.
# Only clocks are on global buffers. Left alone, nextpnr also sends the counters' clears through
# one, at the chip's edge, and that detour of up to 4 ns depends on the seed.
route() {
    local seed
    for seed; do
        nextpnr-ice40 --hx8k --package ct256 --json "$dir/ice40.json" --seed "$seed" \
            --no-promote-globals --freq "${goal:-100}" --timing-allow-fail >"$dir/route$seed.log" 2>&1 || return
        sed -n "/Routing complete/,\$s/.*Max frequency for clock *'[^']*\b\([a-z_]*clk_i\).*': \([0-9.]*\) MHz.*/\1 \2/p" \
            "$dir/route$seed.log"
    done | sort -k1,1 -k2,2g | awk '!seen[$1]++'
}

row() {
    printf '%-16s %9s %5s %4s %9s %9s  %s\n' "$@"
}

measure() {
    local speeds verdict seeds=(1)
    [[ -z $goal ]] || seeds=(1 2 3)
    rm -rf "$dir"
    mkdir -p "$dir"
    [[ -z $panel ]] || "$BUILD/panelsim" export "$panel" --as verilog >"$dir/panel.vh" 2>"$dir/export.log" ||
        die "$(<"$dir/export.log")"
    [[ $top != *_top_tied ]] || "$BUILD/panelsim" export "$panel" --as package -o "$dir/panel_pkg.sv" 2>/dev/null
    # Only the clocks get pins: the tops have more ports than the package, and sit inside a design.
    synthesize ice40 synth_ice40 "splitnets; write_verilog -noattr netlist.v
                                  rename -hide w:*clk_i x:* %d; opt_clean; delete -port x:* i:*clk_i %d
                                  iopadmap -inpad SB_GB GLOBAL_BUFFER_OUTPUT:USER_SIGNAL_TO_GLOBAL_BUFFER
                                  write_json ice40.json"
    synthesize ecp5 synth_ecp5
    synthesize xc7 "synth_xilinx -flatten -noiopad"
    if speeds=$(route "${seeds[@]}") && [[ -n $speeds ]]; then
        verdict=$(awk '{ printf "%s%s %.1f", (NR > 1 ? ", " : ""), $1, $2 }' <<<"$speeds")
    else
        verdict=$(awk '$2 == "ICESTORM_LC:" && $3 + 0 > $4 { print "does not fit:", $3 + 0, "of", $4, "cells" }' \
            "$dir/route1.log")
        [[ -n $verdict ]] || die "pnl_$top cannot be placed and routed: see $dir/route*.log"
    fi
    # A carry cell of the ECP5 takes two LUTs.
    row "pnl_$top" "$(cells ice40 SB_LUT4)" "$(cells ice40 'SB_DFF.*')" "$(cells ice40 'SB_RAM.*')" \
        $(($(cells ecp5 LUT4) + 2 * $(cells ecp5 CCU2C))) "$(cells xc7 'LUT[1-6]|INV')" "$verdict"
    [[ -z $goal ]] ||
        awk -v clock="$clock" -v goal="$goal" '$1 == clock && $2 >= goal { met = 1 } END { exit !met }' \
            <<<"$speeds" || die "$clock of pnl_$top misses its goal of $goal MHz"
}

(($#)) || mapfile -t chosen < <(tops | cut -d'|' -f1)
chosen+=("$@")
for top in "${chosen[@]}"; do
    tops | cut -d'|' -f1 | grep -qxF -- "$top" || die "no top '$top'; try: $(tops | cut -d'|' -f1 | xargs)"
done

row top "iCE40 LUT" FF RAM "ECP5 LUT" "XC7 LUT" "Fmax on iCE40 HX8K, MHz"
for name in "${chosen[@]}"; do
    IFS='|' read -r top panel clock goal < <(tops | grep -E "^$name(\||$)")
    dir=$BUILD/synth/$top
    measure
done
for top in "${chosen[@]}"; do
    [[ $top != lvds_* ]] || tests/synth/netlist.sh "$top"
done
(($#)) || tests/synth/boards.sh
