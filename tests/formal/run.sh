#!/usr/bin/env bash
# run.sh [PROOF...]: proves the properties in this folder by induction, with Yosys and z3.
# Each proof must also reach its covers, and must be refuted, from reset, once a fault is planted
# in the RTL. Logs and traces go to $BUILD/formal, or to $FORMAL_OUT.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
rtl=$here/../../rtl
out=${FORMAL_OUT:-${BUILD:-$here/../../build}/formal}

# File; module; sound text; the same with a fault.
proofs() {
    cat <<'TABLE'
video/timing.sv;pnl_timing;hback_i - 16'd2;hback_i - 16'd1
lvds/serializer.sv;pnl_lvds_serializer;clock_word_q[4:3] == 2'b10;clock_word_q[5:4] == 2'b10
cdc/fifo_core.sv;pnl_fifo_core;taken == written_seen;taken == written
axis/axis_video.sv;pnl_axis_video;!full && !write_rst;!full
edp/encoder.sv;pnl_edp_encoder;encode(first[10],;encode(positive_q,
power/sequencer.sv;pnl_sequencer;(darkening_q || !video_ok_i);darkening_q
power/control_core.sv;pnl_control_core;.pwm_quiet_i(!pwm_busy);.pwm_quiet_i(1'b1)
TABLE
}
trace_steps=16

die() {
    echo "formal: $name: $1; see $PWD/$2" >&2
    exit 1
}

# elaborate sound|faulty COMMANDS
elaborate() {
    local clocks="" parameters=""
    # The FIFO has its real depth but a narrow word, all bits of which are treated alike.
    [[ $name != fifo_core ]] || clocks="techmap -map formal/edges.v;" parameters="-chparam WIDTH 2"
    [[ $name != axis_video ]] || clocks="techmap -map formal/edges.v;" parameters="-chparam DEPTH_LOG2 3"
    yosys -q -e . -l "$1.log" -p "
        read_verilog -sv -Irtl/edp -Irtl/auxch $others
        read_verilog -sv -formal -Iformal -Irtl/auxch $1.sv
        hierarchy -check -top $module $parameters; proc; flatten; opt_clean; memory_collect; memory_map; $clocks
        opt -keepdc -nodffe -nosdff; check -assert; select -assert-min 1 t:\$assert
        $2"
}

# solve STEP OPTION...: leaves STEP.log, and STEP.vcd if there is a trace.
solve() {
    yosys-smtbmc -s z3 --unroll --logic QF_BV --noprogress --dump-vcd "$1.vcd" "${@:2}" >"$1.log" 2>&1
}

prove() {
    local text others
    rm -rf "${out:?}/$name"
    mkdir -p "$out/$name"
    cd "$out/$name"
    # The links keep paths with spaces out of Yosys's script.
    ln -s "$rtl" "$here" .
    others=$(grep '\.sv$' rtl/files.f | grep -vxF "$file" | sed 's,^,rtl/,' | xargs)
    text=$(formal/attach.sh "rtl/$file")
    [[ $text == *"$sound"* ]] || die "the fault cannot be planted, for want of '$sound'" "rtl/$file"
    echo "$text" >sound.sv
    echo "${text/"$sound"/"$broken"}" >faulty.sv

    elaborate sound "write_smt2 sound.smt2" || die "Yosys fails" sound.log
    solve base -t 1 sound.smt2 || die "a property fails at the start" base.log
    if [[ $name == control_core ]]; then # Yosys's own solver takes seconds here, and z3 a minute.
        cp sound.sv induction.sv
        elaborate induction "sat -tempinduct -maxsteps 1 -prove-asserts -set-assumes -verify"
    else
        solve induction -i -t 1 sound.smt2
    fi || die "the induction fails" induction.log
    solve cover -c -t $trace_steps sound.smt2 || die "a cover is not reached" cover.log
    # Yosys's own solver finds these traces far sooner than z3.
    elaborate faulty "chformal -cover -remove; sat -tempinduct-baseonly -maxsteps $trace_steps \
        -prove-asserts -set-assumes -dump_vcd faulty.vcd" || die "Yosys fails" faulty.log
    grep -q 'model found for base case: FAIL' faulty.log || die "the planted fault is not found" faulty.log
    printf '%-20s proved %2d assertions, reached %d cover(s), refuted the planted fault\n' "$module" \
        "$(grep -c '^; yosys-smt2-assert' sound.smt2)" "$(grep -c 'Reached cover' cover.log)"
}

mapfile -t names < <(proofs | sed 's,^[a-z]*/\([a-z_]*\).*,\1,')
for name in "${@:-${names[@]}}"; do
    if [[ " ${names[*]} " != *" $name "* ]]; then
        echo "formal: no proof '$name'; try: ${names[*]}" >&2
        exit 2
    fi
    IFS=';' read -r file module sound broken < <(proofs | grep -F "/$name.sv;")
    (prove)
done
