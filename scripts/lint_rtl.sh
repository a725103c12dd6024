#!/usr/bin/env bash
# lint_rtl.sh: Verilator's warnings, as errors, for the RTL and for every bench, wrapper and property.
set -euo pipefail
cd "$(dirname "$0")/.."
shopt -s nullglob
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mapfile -t rtl < <(sed -n 's,^.*\.sv$,rtl/&,p' rtl/files.f)
status=0

# lint TOP ARGUMENT...
lint() {
    verilator --lint-only -Wall -Wno-DECLFILENAME -Irtl/edp -Irtl/auxch --top-module "$@" || {
        echo "lint: $1 has warnings" >&2
        status=1
    }
}

modules() {
    sed -n 's/^module \([a-zA-Z_0-9]*\).*/\1/p' "$@"
}

# lint_each FILE ARGUMENT...: with each module of the file as the top.
lint_each() {
    local top
    for top in $(modules "$1"); do lint "$top" "${@:2}"; done
}

# Stands in for `panelsim export --as verilog`, so that lint needs no build.
{
    echo "/* verilator lint_off UNUSEDPARAM */"
    grep -rhoE 'PANEL_[A-Z_]+' examples/readmemh tests/synth | sort -u | sed 's/.*/localparam integer & = 1;/'
    echo "/* verilator lint_on UNUSEDPARAM */"
} >"$work/panel.vh"
cat >"$work/panel_pkg.sv" <<'PACKAGE'
package panel_pkg;
  localparam logic [1023:0] Panel = '1;
  /* verilator lint_off UNUSEDPARAM */
  localparam logic [15:0] Hactive = 8, Vactive = 8;
  localparam logic [3:0] Bpc = 8;
  /* verilator lint_on UNUSEDPARAM */
endpackage
PACKAGE

if grep -rnE '.{101}' rtl >&2; then
    echo "lint: these lines of rtl/ have more than 100 columns" >&2
    status=1
fi

cmake "-DPANELSIM_PINS_DIR=$work" -P cmake/pins.cmake

for file in "${rtl[@]}"; do lint_each "$file" "${rtl[@]}"; done
for file in sim/cosim/*.sv tests/synth/*.sv; do
    lint_each "$file" "-I${file%/*}" "-I$work" "${rtl[@]}" "$file"
done

# Yosys drives the solver's constants and the wires that reach into instances.
for properties in tests/formal/*.svh; do
    file=$(printf '%s\n' "${rtl[@]}" | grep "/$(basename "$properties" .svh).sv$")
    tests/formal/attach.sh "$file" >"$work/proof.sv"
    lint_each "$file" -Itests/formal -Wno-UNDRIVEN "${rtl[@]/#$file/$work/proof.sv}"
done

mapfile -t dpi < <(sed -n 's,^.*\.sv$,bindings/dpi/&,p' bindings/dpi/files.f)
for file in "${dpi[@]}"; do lint_each "$file" --timing -Ibindings/dpi "${dpi[@]}"; done
for dut in pnl_lvds_tx pnl_edp_tx; do
    lint pnl_dut_bench --timescale 1ps/1ps "-DPNL_DUT=$dut" "${rtl[@]}" bindings/dpi/pnl_dut_bench.sv
done

for file in sim/design/cells/*/*.sv; do
    lint_each "$file" --timing --relative-includes -DPNL_CELL_LINT -y sim/design/cells/common -y "${file%/*}" "$file"
done

for file in rtl/boards/*.sv; do
    family=${file##*_}
    lint_each "$file" --timing --timescale 1ps/1ps -Wno-SYNCASYNCNET \
        -y sim/design/cells/common -y "sim/design/cells/${family%.sv}" "${rtl[@]}" "$file"
done

# At a control clock too slow for eDP, a comparison in the idle AUX receiver is constant.
for file in tests/icarus/*_tb.sv; do
    lint_each "$file" --timing --timescale 1ps/1ps -Wno-UNUSEDSIGNAL -Wno-PINCONNECTEMPTY -Wno-BLKSEQ \
        -Wno-UNSIGNED -Itests/icarus "-I$work" "${rtl[@]}" tests/icarus/*_panel.sv "$file"
done
lint_each tests/mutate/legal.sv "${rtl[@]}" tests/mutate/legal.sv

# The rest, but for tests/cells and tests/tops, which are written as carelessly as users may, and
# the benches of tests/boards, which are for Icarus, and a map of Yosys's own cells in tests/mutate.
# Each is taken with the other files of its folder. A bench may have signals only for its dump,
# leaves outputs open, drives its clocks with blocking assignments, and may move a counter on.
while read -r file; do
    folder=${file%/*}
    lint_each "$file" --timing --timescale 1ps/1ps -Wno-UNUSEDSIGNAL -Wno-PINCONNECTEMPTY -Wno-BLKSEQ -Wno-MULTIDRIVEN \
        "-I$folder" -Ibindings/dpi "-I$work" -y sim/design/cells/common -y sim/design/cells/gowin "${rtl[@]}" "${dpi[@]}" "$folder"/*.{v,sv}
done < <(find examples tests \( -name '*.v' -o -name '*.sv' \) -not -path 'tests/synth/*' -not -path 'tests/formal/*' \
    -not -path 'tests/cells/*' -not -path 'tests/tops/*' -not -path 'tests/boards/*' \
    -not -path 'tests/icarus/*' -not -path 'tests/mutate/*' | sort)

exit $status
