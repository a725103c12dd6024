#!/usr/bin/env bash
# Yosys maps plain memories onto each vendor's block RAMs. On our cells, they must act as their source.
source "$(dirname "$0")/lib.sh"

source=$root/tests/cells/plain_rams.v
folders=()
for folder in "$root"/sim/design/cells/*; do folders+=(-y "$folder" "-I$folder"); done

# maps CELLS SYNTHESIS [DEFINE]: stops before the logic around the RAMs is mapped too.
maps() {
    exits 0 yosys -q "${@:3}" -p "$2 -top plain_rams -run :map_ffram" -p "rename plain_rams mapped_rams" \
        -p "opt_clean; setundef -zero -params; write_verilog -noattr mapped.v" "$source"
    grep -qE "^ *($1) " mapped.v || fail "$2 uses no $1"
    iverilog -g2012 -Y .sv "${folders[@]}" "${@:3}" -s mapped_rams_tb "$root/tests/cells/mapped_rams_tb.sv" \
        "$source" mapped.v -o mapped.vvp 2>err || fail "$2 does not compile"
    exits 0 vvp -n mapped.vvp
    [[ $(<out) == "ok: 0 of "*" bits differ" ]] || fail "$2 differs from its source"
}

maps RAMB18E1 "synth_xilinx -flatten -family xc7"
maps RAMB16BWER "synth_xilinx -flatten -family xc6s"
maps "RAMB16_S[0-9_S]+" "synth_xilinx -flatten -family xc3se"
maps DP16KD synth_ecp5
maps SPX9 synth_gowin -DFOR_GOWIN
maps SB_RAM40_4K synth_ice40
