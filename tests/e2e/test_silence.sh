#!/usr/bin/env bash
# Gaps, damaged files, clock edges, --frames and a crossed DE, on each kind of link.
source "$(dirname "$0")/lib.sh"

mode="71.429 48 54 62 72 12 14 17 21 -hsync -vsync"
line=72
frame=$((21 * line))
panelsim vectors "$mode" --link parallel --stream pixel --frames 8 -o pixel
panelsim vectors "$mode" --mapping jeida-18 --stream lvds --frames 8 -o words 2>err
cp words serial

# dump PINS [NAME=VALUE...]: writes dump.vcd; see stream_vcd.awk.
dump() {
    local settings=() setting
    for setting in "pins=$1" "${@:2}"; do settings+=(-v "$setting"); done
    awk -f "$root/tests/e2e/bits.awk" -f "$root/tests/e2e/stream_vcd.awk" "${settings[@]}" "$1" >dump.vcd
    signals=()
    case $1 in
    pixel) signals=(--signal clk=pclk --signal de=de --signal hs=hs --signal vs=vs) ;;
    edp) signals=(--signal clk=clk --signal lane0=lane0) ;;
    *) signals=(--signal clk=clk --signal d0=lvds_d0 --signal d1=lvds_d1 --signal d2=lvds_d2) ;;
    esac
}

# finds ERRORS OPTION...: dump.vcd has just these errors.
finds() {
    exits $((${#1} > 0)) panelsim check "${file:-dump.vcd}" --panel "${panel:-$mode}" "${signals[@]}" --json "${@:2}"
    errors "$1"
}

unchecked() {
    json ".unchecked | index(\"$1\") != null" "${2:-true}"
}

# Gaps. Video that ran before one must run after it, wherever the dump resumes.
gap=("off=$((2 * frame + 100))" "on=$((3 * frame + 14 * line + 20))")
in_gap=$((3 * frame + 12 * line))
for pins in pixel words serial; do
    for on in 0 30 $((11 * line + 47)) $((12 * line)) $((15 * line)) $((frame - 1)); do
        dump $pins "off=$((2 * frame + on / 2))" "on=$((4 * frame + on))" last=$((6 * frame))
        finds "" --strict
        unchecked not-dumped
    done
    dump $pins "${gap[@]}" hold=data from=$in_gap
    finds video-lost
    dump $pins "${gap[@]}" hold=data from=$in_gap last=$((3 * frame + 15 * line))
    finds ""
    unchecked after-gap
    dump $pins "${gap[@]}" hold="pclk clk data" from=$in_gap last=$((4 * frame))
    finds clock-lost
    dump $pins "${gap[@]}" hold="pclk clk data" from=$((2 * frame - 300)) last=$in_gap
    finds clock-lost
done
dump pixel "${gap[@]}" hold=de from=$((3 * frame + 10)) last=$((3 * frame + 18 * line))
finds video-lost
has "DE sticks"
dump pixel "${gap[@]}" hold=hs from=$in_gap last=$((3 * frame + 20 * line))
finds sync-lost
dump pixel "${gap[@]}" hold=vs from=$((3 * frame + 14 * line)) last=$((4 * frame + 3 * line))
finds sync-lost
dump pixel off=$((2 * frame)) on=$((in_gap - 60)) hold=vs from=$((3 * frame)) last=$((4 * frame + 3 * line))
finds sync-lost
dump pixel "${gap[@]}" twice=$((4 * frame + 10))
finds unstable-timing
if command -v vcd2fst >/dev/null; then
    dump pixel "${gap[@]}" hold=data from=$in_gap
    vcd2fst dump.vcd dump.fst >err
    file=dump.fst finds video-lost
    dump pixel "${gap[@]}"
    vcd2fst dump.vcd dump.fst >err
    file=dump.fst finds ""
fi

# With no DE pin, the picture must wait for VS after a gap.
for on in 0 $((14 * line)) $((17 * line + 30)); do
    dump pixel "off=$((2 * frame + 500))" "on=$((4 * frame + on))"
    sed -i '/^.var .* de /d' dump.vcd
    signals=(--signal clk=pclk)
    finds "" --strict
done
dump pixel "${gap[@]}" hold=data from=$in_gap
sed -i '/^.var .* de /d' dump.vcd
signals=(--signal clk=pclk)
finds video-lost

# If no window has a line after the start of VS, too little was seen; no DE is to blame.
awk 'BEGIN { print "Sample in Buffer,Sample in Window,TRIGGER,hs,vs\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX" }
    !/^\/\// && ++row > 1080 && (at = (row - 1081) % 3024) < 1700 { print n++ "," at ",0," $2 "," $3 }' pixel >windows.csv
signals=()
file=windows.csv finds no-frame --partial
has "Trigger on VS"

# An analyser's samples: too few for a line's length to give the clock, or to count a blanking.
signals=()
for every in 2.14 2.75 3.11 4.35 6.23; do
    rate=$(awk "BEGIN { print int($every * 71429000) }")
    awk -f "$root/tests/e2e/bits.awk" -f "$root/tests/e2e/analyser.awk" -v layout=sigrok -v "pins=de r g b" -v bits=1 -v every=$every \
        -v "rate=$rate" -v from=3000 pixel >capture
    file=capture finds "" --strict --sample-rate "${rate}Hz"
    awk -f "$root/tests/e2e/bits.awk" -f "$root/tests/e2e/analyser.awk" -v layout=sigrok -v "pins=clk de hs vs r g b" -v bits=1 -v every=$every \
        -v "rate=$rate" -v from=100 -v count=$((${every%.*} * 190)) pixel >capture
    file=capture finds "" --strict --partial --sample-rate "${rate}Hz"
done

# Too few or too many lines between two vertical blankings.
cp pixel whole
for lines in 5 11 12 13; do
    panelsim vectors "71.429 48 54 62 72 $lines $((lines + 2)) $((lines + 5)) $((lines + 9)) -hsync -vsync" \
        --link parallel --stream pixel --frames 2 -o - | grep -v '^//' | tail -n +$((lines * line + 1)) >clipped
    mv clipped pixel
    dump pixel last=$(((9 + lines + 2) * line))
    finds "$([[ $lines == 12 ]] || echo v-active)" --partial
done
cp whole pixel

# A command with no $end.
# shellcheck disable=SC2016
for text in '$comment cut short' '$comment' '$finish called at time 100 ps' '$dumpo'; do
    for rest in "last=$((4 * frame))" "last=$((2 * frame + 3))" "off=$((2 * frame + 2))"; do
        dump pixel "text=$text" at=$((2 * frame)) "$rest" on=$((3 * frame))
        finds dump-damaged
        has "in line $(grep -nxF "$text" dump.vcd | cut -d: -f1) "
    done
    dump pixel "text=$text" at=$((2 * frame)) twice=$((4 * frame + 60))
    finds "unstable-timing dump-damaged"
done
dump pixel "${gap[@]}"
sed -i "/^.dumpon/a \$comment" dump.vcd
finds dump-damaged
# shellcheck disable=SC2016
for text in '$comment after $dumpoff $end' '$comment\n#1 1p2\n#99999999999\nb1 p5\n$end' '$dumpall $end' \
    '$attrbegin misc 07 a 1 $end' '$comment\n$dumpon is next\n$end' '$date\n  today\n$end' '$vcdclose #99999999999 $end'; do
    dump pixel "text=$text" at=$((2 * frame))
    finds "" --strict
done

# The edge on which the pins change.
edge_panel() {
    printf '[panel]\nformat = 2\nlink = parallel\nbpc = 8\n[mode m]\nmodeline = %s\ndata_edge = %s\n' "$mode" "$1" >edge.ini
}
panel=edge.ini
for edge in rising falling; do
    edge_panel $edge
    right=$([[ $edge == rising ]] && echo 0 || echo 7000)
    for delay in 0 1000 3500 5000 10500 13000; do
        dump pixel launch=$(((right + delay) % 14000)) last=$((3 * frame))
        finds ""
        unchecked data-edge false
    done
    for delay in 6500 7000 7100 9500; do
        dump pixel launch=$(((right + delay) % 14000)) last=$((3 * frame))
        finds data-edge
    done
    for pin in de vs g; do
        dump pixel launch="$right" only=$pin other=$((7000 - right)) last=$((3 * frame))
        exits 1 panelsim check dump.vcd --panel edge.ini "${signals[@]}" --json
        has '"data-edge"'
    done
    # An analyser with 8 samples in a period can tell, and one with 2 cannot.
    dump pixel launch=$((7000 - right)) last=$((3 * frame))
    finds data-edge --sample-rate 571.43MHz
    finds "" --sample-rate 142.86MHz
    unchecked data-edge
    exits 0 panelsim check pixel --panel edge.ini --json
    unchecked data-edge
    exits 0 panelsim sim edge.ini --waves full --out run
    exits 0 panelsim check run/waves.vcd.gz --panel edge.ini --json
    unchecked data-edge
done
cat >top.v <<'END'
module top #(parameter INVERT = 0) (input clk, output pclk, output reg de = 0, hs = 1, vs = 1, output [7:0] r, g, b);
  reg [10:0] at = 0;
  assign pclk = clk ^ INVERT[0], {r, g, b} = {24{de}};
  always @(posedge clk) begin
    at <= at == 1511 ? 0 : at + 1;
    de <= at % 72 < 48 && at < 864;
    hs <= !(at % 72 >= 54 && at % 72 < 62);
    vs <= !(at >= 990 && at < 1206);
  end
endmodule
END
exits 0 panelsim sim edge.ini --dut top.v --param INVERT=1 --pattern none --json
unchecked data-edge false
exits 1 panelsim sim edge.ini --dut top.v --pattern none --json
errors data-edge
unset panel

# The clock's duty.
for pins in pixel words; do
    for high in 100 13900; do
        dump $pins high=$high last=$((3 * frame))
        finds clock-duty
    done
    dump $pins sliver=$((frame + 100)) last=$((3 * frame))
    finds clock-duty
    for high in 4000 4667 8000 9333; do
        dump $pins high=$high last=$((3 * frame))
        finds "" --strict
    done
done
dump pixel high=2000 last=$((3 * frame))
finds clock-duty
dump words high=2000 last=$((3 * frame))
finds ""

# Nothing counts after --frames, and all before does. A serial link needs some words to lock.
{ tail -n 10 words && cat words; } >serial
for pins in pixel words serial; do
    for frames in 1 2 3; do
        end=$((frames * frame + $([[ $pins == serial ]] && echo 10 || echo 0)))
        for fault in "twice=$((end + 10))" "twice=$((end + 14 * line))" "sliver=$((end + 99))"; do
            dump $pins "$fault" last=$((5 * frame))
            finds "" --frames $frames --strict
            unchecked later-frames
        done
        for from in $((end - 2)) $((end + 100)); do
            dump $pins hold=data from=$from last=$((6 * frame))
            finds "" --frames $frames --strict
        done
        dump $pins hold="pclk clk" from=$((end + 100)) last=$((5 * frame))
        finds "" --frames $frames --strict
        dump $pins twice=$((end - 2 * line)) last=$((5 * frame))
        finds unstable-timing --frames $frames
        dump $pins hold=data from=$((end - 15 * line - 10)) last=$((6 * frame))
        exits 1 panelsim check dump.vcd --panel "$mode" "${signals[@]}" --frames $frames
    done
done

# DE exchanged with a sync.
for pins in pixel words serial; do
    for swap in hs vs; do
        dump $pins swap=$swap
        finds de-swap --pattern testcard
        has "DE and ${swap^^} are exchanged"
        exits 1 panelsim check dump.vcd "${signals[@]}" --json
        errors de-swap
    done
done

# eDP. A line lasts 432 symbols, and the stream begins with an idle pattern.
mode="27 48 54 62 72 12 14 17 21 -hsync -vsync"
panelsim vectors "$mode" --link edp --lanes 1 --rate rbr --stream edp10 --frames 8 -o edp 2>err
frame=$((21 * 432))
start=$(($(grep -vc '^//' edp) - 8 * frame))
gap=("off=$((start + 2 * frame + 100))" "on=$((start + 3 * frame))")
dump edp period=6172 "${gap[@]}"
finds ""
unchecked after-gap
dump edp period=6172 "${gap[@]}" hold=data from=$((start + 2 * frame + 500))
finds video-lost
dump edp period=6172 "${gap[@]}" hold=clk from=$((start + 2 * frame + 500))
finds clock-lost
for fault in "twice=$((start + 2 * frame + 200))" "from=$((start + 3 * frame))"; do
    dump edp period=6172 from=1e9 hold=data "$fault"
    finds "" --frames 2 --strict
    unchecked later-frames
    exits 1 panelsim check dump.vcd --panel "$mode" "${signals[@]}" --frames 4
done
dump edp period=6172 twice=$((start + 2 * frame - 1000))
finds lane-slip --frames 2
dump edp period=6172 high=100
finds clock-duty
