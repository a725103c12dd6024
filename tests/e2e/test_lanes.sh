#!/usr/bin/env bash
# LVDS lanes that are idle, slip or carry x, through all of `check`: as serial pins, pairs and words.
source "$(dirname "$0")/lib.sh"
mode="50 48 54 62 112 12 14 17 21 -hsync -vsync"
panelsim vectors "$mode" --link lvds --mapping jeida-24 --stream lvds --frames 4 -o words.txt >out

# dump FORM AWK: writes run.vcd. The code may change `level` and `minus`, given `lane`, `slot` and
# the bit's number `n`; bit(lane, n) is the sound level.
dump() {
    awk -v form="$1" '
        function hex(text) { return index("01234567", substr(text, 1, 1)) * 16 + index("0123456789abcdef", tolower(substr(text, 2))) - 17 }
        function bit(lane, n) { return int(word[int(n / 7), lane] / 2 ^ (6 - n % 7)) % 2 }
        function put(value, id) { if (!(id in last) || last[id] != value "") print value id; last[id] = value "" }
        !/^\/\// { for (lane = 0; lane < 4; lane++) word[rows + 0, lane] = hex($(lane + 1)); rows++ }
        END {
            print "$timescale 1ps $end $scope module tb $end $var wire 1 c lvds_clk_p $end"
            for (lane = 0; lane < 4; lane++) {
                print "$var wire " (form == "words" ? 7 : 1) " p" lane " lvds_d" lane "_p $end"
                if (form == "pairs") print "$var wire 1 n" lane " lvds_d" lane "_n $end"
            }
            print "$upscope $end $enddefinitions $end"
            for (n = 0; n < 7 * rows - 7; n++) {
                slot = n % 7
                print "#" int(n * 20000 / 7)
                put(slot < 2 || slot > 4, "c")
                for (lane = 0; lane < 4; lane++) {
                    level = bit(lane, n)
                    minus = ""
                    '"$2"'
                    bits[lane] = (slot ? bits[lane] : "") level
                    if (form != "words") put(level, "p" lane)
                    else if (slot == 6) put("b" bits[lane] " ", "p" lane)
                    if (form == "pairs") put(minus != "" ? minus : level == "x" ? "x" : 1 - level, "n" lane)
                }
            }
        }' words.txt >run.vcd
}

# judged STATUS CODES [OPTION...]: CODES are those of the warnings and errors.
judged() {
    exits "$1" panelsim check run.vcd --panel "$mode" --link lvds --mapping jeida-24 --pattern testcard \
        --json "${pins[@]}" "${@:3}"
    json '[.findings[] | select(.severity != "note") | .code] | join(" ")' "$2"
}

for form in words pairs serial; do
    pins=()
    [[ $form != words ]] || pins=(--signal=clk=lvds_clk_p --signal=d{0=lvds_d0,1=lvds_d1,2=lvds_d2,3=lvds_d3}_p)
    dump $form 'if (lane == 3 && slot == 0) level = "x"'
    judged 0 ""
    dump $form 'if (lane == 3 && slot == 1) level = "x"'
    judged 1 unknown-value
    judged 0 "" --mapping jeida-18 --pattern none
    dump $form 'if (n > 40000) level = bit(lane, n - 1)'
    judged 1 lane-slip
    has "lanes 0, 1, 2 and 3 slip"
    for level in 0 1 '"z"'; do
        for lane in 0 2 3; do
            dump $form "if (lane == $lane) level = minus = $level"
            judged 1 pin-dead
            has "lane $lane"
        done
        judged 0 "" --mapping jeida-18 --pattern none
    done
done

# With one wire of a pair alive, the pair is at fault.
dump pairs 'if (lane == 1) { minus = 1 - level; level = 0 }'
judged 1 lvds-pair

# A lane that has no pin is not idle.
dump serial ""
sed -i '/p3\b/d' run.vcd
judged 1 lvds-mapping
