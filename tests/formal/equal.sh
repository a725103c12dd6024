#!/usr/bin/env bash
# equal.sh COMMIT [MODULE...]: proves with Yosys that each module of rtl/ behaves as in COMMIT.
#
# Each module is compared alone, for every set of parameters that equal/root.sv leads to. The two
# versions must have the same ports, instances, registers and start values. With the registers and the
# instances' outputs as free inputs, they must agree on every output, on every register's clock and
# next value, and on every instance's inputs. By induction, they then agree on every clock.
#
# Logs go to equal/ in $BUILD/formal, or in $FORMAL_OUT. $RTL names a folder to use instead of rtl/.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
root=$(realpath "$here/../..")
rtl=$(realpath "${RTL:-$root/rtl}")
out=${FORMAL_OUT:-${BUILD:-$root/build}/formal}/equal
commit=${1:?usage: equal.sh COMMIT [MODULE...]}
wanted=("${@:2}")

# The state registers whose spare values may act differently, each with its highest state.
declare -A bounds=(
    [pnl_ddc]="part_q 10"
    [pnl_edp_trainer_core]="state_q 12"
)

vendor_cells="SB_IO ECLKSYNCB CLKDIVF ODDR71B BUFIO BUFR OSERDESE2 OBUFDS CLKDIV OVIDEO TLVDS_OBUF"

die() {
    echo "equal: $1; see $PWD/$2" >&2
    exit 1
}

# elaborate SIDE: writes SIDE.il, in which only ports, registers and instances keep their names.
# Vendor cells become black boxes.
elaborate() {
    yosys -q -l "$1.log" -p "
        read_verilog -sv -defer -I$1/edp -I$1/auxch $(echo "$1"/*/*.sv) equal/root.sv
        hierarchy -top equal_root; delete equal_root
        hierarchy -generate $vendor_cells o:O o:OB o:Q o:OQ o:ECLKO o:CDIVX o:CLKOUT o:PACKAGE_PIN i:*
        proc; setattr -unset keep; opt_clean; memory_collect; memory_map
        rename -hide w:* w:*_q* %d; opt_clean; write_rtlil $1.il" || die "Yosys cannot read the $1 RTL" "$1.log"
}

# outline SIDE: the wanted modules' ports, instances with their parameters, and start values.
outline() {
    awk '$1 == "module" { module = $2 }
         $1 == "cell" && $3 ~ /^\\/ { instance = $3; print module, $0 }
         $1 == "end" { instance = "" }
         $1 == "parameter" { if (instance || /^  parameter/) print module, instance, $0 }
         $1 == "wire" && / (input|output|inout) / { print module, $0 }
         $1 == "attribute" && $2 == "\\init" { print module, $0 }' "$1.il" |
        grep -Ff <(printf '\\%s\n' "${wanted[@]}") | sort
}

# proof MODULE NAME: prints the Yosys commands for one set of parameters.
proof() {
    local register highest
    echo "log Proving $1
        design -load black_boxes; design -copy-from old -as gold $1; design -copy-from new -as gate $1
        expose -shared -evert -evert-dff gold gate; opt_clean gold gate
        select -assert-none gold/t:*dff gate/t:*dff
        miter -equiv -flatten -make_assert -make_outputs gold gate miter; hierarchy -top miter
        opt -keepdc"
    if [[ -v bounds[$2] ]]; then
        read -r register highest <<<"${bounds[$2]}"
        echo "read_verilog -sv -formal -DHIGHEST=$highest -DNOW=\\u_miter.in_$register.q" \
            "-DNEXT=\\u_miter.gate_$register.d equal/bound.sv
            hierarchy -top equal_bound; proc; flatten; $lower"
    fi
    echo "sat -prove-asserts -set-assumes -show-public -verify"
}

# See run.sh.
lower=""
# shellcheck disable=SC2016
[[ $(yosys -h chformal) != *-lower* ]] || lower='async2sync t:$check'

if ! git -C "$root" cat-file -e "$commit:rtl"; then
    echo "equal: skipped, for want of a git clone that has the commit $commit" >&2
    exit 77
fi
rm -rf "$out"
mkdir -p "$out/old"
cd "$out"
git -C "$root" archive "$commit:rtl" | tar -x -C old
# The links keep paths with spaces out of Yosys's script.
ln -s "$rtl" new
ln -s "$here/equal" .

((${#wanted[@]})) || mapfile -t wanted < <(sed -n 's/^module \([a-z_0-9]*\).*/\1/p' old/*/*.sv)
elaborate old
elaborate new
diff <(outline old) <(outline new) >outline.diff || die "ports, instances or start values differ" outline.diff

{
    echo "read_rtlil new.il; design -stash new"
    echo "read_rtlil old.il; design -save old; blackbox *; design -stash black_boxes"
    for name in "${wanted[@]}"; do
        modules=$(sed -n 's/^module //p' old.il | grep -wF "$name" || true)
        [[ -n $modules ]] || die "equal/root.sv does not lead to $name" old.il
        while read -r module; do proof "$module" "$name"; done <<<"$modules"
    done
} >proofs.ys
yosys -q -l proofs.log proofs.ys ||
    die "$(grep '^Proving' proofs.log | grep -o 'pnl_[a-z_0-9]*' | tail -n 1) is not proved equal" proofs.log
echo "${#wanted[@]} module(s) with $(grep -c 'no model found: SUCCESS' proofs.log) set(s) of parameters" \
    "are equal to those of $commit"
