#!/usr/bin/env bash
# run.sh [PROOF...]: proves the properties in this folder by induction, with Yosys and z3.
# Each proof must also reach its covers, and must be refuted, from reset, once a fault is planted
# in the RTL. Logs and traces go to $BUILD/formal, or to $FORMAL_OUT.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
rtl=$here/../../rtl
out=${FORMAL_OUT:-${BUILD:-$here/../../build}/formal}

# Yosys 0.23 makes $assert cells at once. Later versions make $check cells, which async2sync lowers.
lower=""
# shellcheck disable=SC2016
[[ $(yosys -h chformal) != *-lower* ]] || lower='async2sync t:$check;'

# File; module; sound text; the same with a fault; the assertion that must then fail, if they are named.
proofs() {
    cat <<'TABLE'
video/timing.sv;pnl_timing;hback_i - 16'd2;hback_i - 16'd1
lvds/serializer.sv;pnl_lvds_serializer;clock_word_q[4:3] == 2'b10;clock_word_q[5:4] == 2'b10
cdc/fifo_core.sv;pnl_fifo_core;taken == written_seen;taken == written
axis/axis_video.sv;pnl_axis_video;!full && !write_rst;!full
edp/encoder.sv;pnl_edp_encoder;encode(first[10],;encode(positive_q,
power/sequencer.sv;pnl_sequencer;(darkening_q || !video_ok_i);darkening_q
power/control_core.sv;pnl_control_core;.pwm_quiet_i(!pwm_busy);.pwm_quiet_i(1'b1)
edp/steer.sv;pnl_edp_steer;<= filled && completes;<= active_i && completes;stored
edp/steer.sv;pnl_edp_steer;announce_q <= first && completes;announce_q <= first;announced
edp/attributes.sv;pnl_edp_attributes;((hactive_i - 16'd1) >>;((hactive_i - 16'd2) >>;groups_fit
edp/attributes.sv;pnl_edp_attributes;20'd15 + 20'd3;20'd15 + 20'd2;bytes_fit
edp/pacer.sv;pnl_edp_pacer;busy_q && line_ends == '0;busy_q && !line_ends[0];one_bs
edp/pacer.sv;pnl_edp_pacer;!turns && room_q == 7'd2,;1'b0,;paired
edp/pacer.sv;pnl_edp_pacer;left_q == 18'd1 && pixel[0];left_q == 18'd1;whole
edp/pacer.sv;pnl_edp_pacer;8'(tu_valid_i[22:16]) - 8'd1;8'(tu_valid_i[22:16]) - 8'd2;paced
edp/packer.sv;pnl_edp_packer;wanted[0] ? bits[39:8];wanted[0] ? bits[38:7];in_order
edp/packer.sv;pnl_edp_packer;left_q != 16'd1;left_q != 16'd2;all_read
edp/blanking.sv;pnl_edp_blanking;opens_b ? 6'(enhanced_i);opens_b ? 6'd0;one_bs
edp/blanking.sv;pnl_edp_blanking;starts_q == {9{ends_a[Start]}};starts_q[7:0] == {8{ends_a[Start]}};resets
edp/blanking.sv;pnl_edp_blanking;6'd5 : 6'd2;6'd5 : 6'd3;passed
edp/framer.sv;pnl_edp_framer;9'h1f7;9'h1fd;coded
edp/framer.sv;pnl_edp_framer;{4{16'h00ff}};{4{16'h007f}};carried
TABLE
}

die() {
    echo "formal: $name: $1; see $PWD/$2" >&2
    exit 1
}

# elaborate SOURCE COMMANDS [DEFINE]
elaborate() {
    local clocks="" parameters="" cuts=""
    # The FIFO has its real depth but a narrow word, all bits of which are treated alike.
    [[ $name != fifo_core ]] || clocks="techmap -map formal/edges.v;" parameters="-chparam WIDTH 2"
    [[ $name != axis_video ]] || clocks="techmap -map formal/edges.v;" parameters="-chparam DEPTH_LOG2 3"
    # The bytes of the MSA and of a packet may be anything here, which spares their tables.
    [[ $name != framer ]] || cuts="cutpoint t:\$shiftx w:msa_byte*result;"
    [[ -z ${3:-} ]] || cuts="delete -input i:* i:clk_i %d;"
    yosys -q -e . -l "$1.log" -p "
        read_verilog -sv -defer -Irtl/edp -Irtl/auxch $others
        read_verilog -sv -formal -Iformal -Irtl/edp -Irtl/auxch ${3:-} $1.sv
        hierarchy -check -top $module $parameters; proc; $lower flatten; $cuts opt_clean; memory_collect; memory_map; $clocks
        opt -keepdc -nodffe -nosdff; check -assert; select -assert-min 1 t:\$assert
        $2"
}

# solve STEP OPTION...: leaves STEP.log, and STEP.vcd if there is a trace.
solve() {
    yosys-smtbmc -s z3 --unroll --logic QF_BV --noprogress --dump-vcd "$1.vcd" "${@:2}" >"$1.log" 2>&1
}

# search SOURCE COMMANDS [DEFINE]: prints how many assertions the commands leave, if each of them fails
# in some trace from reset. ABC finds traces of hundreds of clocks, which the other solvers do not.
search() {
    local steps=64
    [[ -z ${3:-} ]] || steps=1600
    elaborate "$1" "$2; delete -output; opt_clean; techmap; setundef -anyseq; opt -fast -nodffe -nosdff; aigmap
        opt_clean; write_aiger -zinit $1.aig" "${3:-}" || return
    yosys-abc -c "read $1.aig; fold; strash; bmc3 -a -F $steps" >>"$1.log"
    sed -n 's/^All \([0-9]*\) outputs are found to be SAT.*/\1/p' "$1.log" | grep .
}

prove() {
    elaborate sound "write_smt2 sound.smt2; write_rtlil sound.il" || die "Yosys fails" sound.log
    if [[ -n $label || $name == control_core ]]; then # Yosys's own solver is far quicker here.
        yosys -q -l induction.log -p "read_rtlil sound.il; chformal -cover -remove
            sat -tempinduct -maxsteps 1 -prove-asserts -set-assumes -verify -show-public -dump_vcd induction.vcd"
    else
        solve base -t 1 sound.smt2 || die "a property fails at the start" base.log
        solve induction -i -t 1 sound.smt2
    fi || die "the induction fails" induction.log
}

# Prints how many covers there are.
reach() {
    local as_assertions="chformal -assert -remove; techmap -map formal/covers.v" short long=0
    if [[ -z $label ]]; then
        solve cover -c -t 16 sound.smt2 || die "a cover is not reached" cover.log
        grep -c 'Reached cover' cover.log || true
        return
    fi
    cp sound.sv cover.sv
    short=$(search cover "$as_assertions") || die "a cover is not reached" cover.log
    [[ $name != blanking ]] || long=$(search cover "$as_assertions" -DLONG_TRACE) || die "a cover is not reached" cover.log
    echo $((short + long))
}

refute() {
    local text define=""
    text=$(<sound.sv)
    [[ $text == *"$sound"* ]] || die "the fault cannot be planted, for want of '$sound'" "rtl/$file"
    echo "${text/"$sound"/"$broken"}" >faulty.sv
    [[ $label != resets ]] || define=-DLONG_TRACE
    if [[ -n $label ]]; then
        search faulty "chformal -cover -remove; chformal -assert -remove t:* c:$label %d" $define >/dev/null
    else
        elaborate faulty "chformal -cover -remove; sat -tempinduct-baseonly -maxsteps 16 \
            -prove-asserts -set-assumes -dump_vcd faulty.vcd" && grep -q 'model found for base case: FAIL' faulty.log
    fi || die "the planted fault '$broken' is not found" faulty.log
}

run_proof() {
    local rows row others covers
    mapfile -t rows < <(proofs | grep -F "/$name.sv;")
    IFS=';' read -r file module _ _ label <<<"${rows[0]}"
    rm -rf "${out:?}/$name"
    mkdir -p "$out/$name"
    cd "$out/$name"
    # The links keep paths with spaces out of Yosys's script.
    ln -s "$rtl" "$here" .
    others=$(grep '\.sv$' rtl/files.f | grep -vxF "$file" | sed 's,^,rtl/,' | xargs)
    formal/attach.sh "rtl/$file" >sound.sv

    prove
    covers=$(reach)
    for row in "${rows[@]}"; do
        IFS=';' read -r _ _ sound broken label <<<"$row"
        refute
    done
    printf '%-20s proved %2d assertions, reached %d cover(s), refuted %d planted fault(s)\n' "$module" \
        "$(grep -c '^; yosys-smt2-assert' sound.smt2)" "$covers" "${#rows[@]}"
}

mapfile -t names < <(proofs | sed 's,^[a-z]*/\([a-z_]*\).*,\1,' | uniq)
for name in "${@:-${names[@]}}"; do
    if [[ " ${names[*]} " != *" $name "* ]]; then
        echo "formal: no proof '$name'; try: ${names[*]}" >&2
        exit 2
    fi
    (run_proof)
done
