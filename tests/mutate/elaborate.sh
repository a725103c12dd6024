#!/usr/bin/env bash
# elaborate.sh FOLDER: writes design.il, all of the RTL with the parameters that its tests use.
# What a wrapper holds is a black box named stub_*, so that no block is drawn from twice. Only the
# packet, which has no parameters, is the real one.
set -euo pipefail
out=$(realpath "$1")
cd "$(dirname "$0")/../.."
source tests/mutate/wrappers.sh
mapfile -t cores < <(sed -n 's,^.*\.sv$,rtl/&,p' rtl/files.f | grep -vxFf <(printf '%s\n' "${wrappers[@]}"))

# Cells are named after their files, so the paths must be the same in any checkout.
rm -rf "$out/rtl"
cp -r rtl tests/parts/parts_bench.sv "$out"
sed -i '/pnl_edp_vsc/!s/^\( \+\)pnl_/\1stub_/' "${wrappers[@]/#/$out/}"
{
    sed -n 's/^module pnl_/module stub_/; /^module/,/^);/{p; s/^);/endmodule/p}' "${cores[@]}"
    echo 'module SB_IO #(parameter PIN_TYPE = 0) (output PACKAGE_PIN,'
    echo '  input CLOCK_ENABLE, OUTPUT_CLK, D_OUT_0, D_OUT_1); endmodule'
} >"$out/stubs.sv"
{
    echo 'module root; pnl_lvds_tx a(); pnl_edp_tx_core b(); pnl_control_core c(); pnl_parts_bench d();'
    echo 'pnl_lvds_ice40 #(.LANES(6)) e();'
    for file in "${wrappers[@]}"; do
        name=$(basename "$file" .sv)
        [[ $file == rtl/boards/* ]] ||
            echo "$(awk '$1 == "module" { print $2 }' "$file")" \
                "$(sed -n 's/^.define PARAMETERS //p' "tests/wiring/${name/*_top/either_top}.svh") $name();"
    done
    echo endmodule
} >"$out/root.sv"

cd "$out"
yosys -q -p "read_verilog -sv -lib stubs.sv
             read_verilog -sv -defer -Irtl/edp -Irtl/auxch ${cores[*]} ${wrappers[*]} parts_bench.sv root.sv
             hierarchy -check -top root; delete root; proc; opt -nodffe -nosdff; wreduce
             memory -nomap -nordff; opt -nodffe -nosdff -purge; write_rtlil design.il"

# Benches name these without parameters.
plain='control|edp_(link_core|link_manager|trainer_core|trainer|edid_reader|tx|top)|lvds_(top|ice40)|sequencer'
sed -Ei 's/[$]paramod[^ ]*(\\pnl_('"$plain"'))(\\[^ ]*)?( |$)/\1\6/' design.il
