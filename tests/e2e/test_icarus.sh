#!/usr/bin/env bash
# The benches of examples/readmemh pass on the RTL under Icarus, and catch planted faults.
source "$(dirname "$0")/lib.sh"

cp -r "$root/examples/readmemh/." .
cp -r "$root/rtl" rtl
export RTL=$PWD/rtl

readme_commands README.md >commands
exits 0 bash -e commands
[[ $(grep -c '^PASS' out) == 2 ]] || fail "the README's commands do not both pass"

tiny="100 37 40 45 52 9 10 12 13 +hsync -vsync"
FRAMES=2 exits 0 ./run.sh lvds "$tiny" --mapping jeida-18
has "PASS: $((2 * 52 * 13)) rows"
exits 0 ./run.sh lvds "$tiny" --mapping jeida-30 --mirror --vs-phase -2
has "PASS: $((52 * 13)) rows"
edp=(edp "100 37 60 65 152 9 10 12 13" --lanes 4 --rate rbr --bpc 10 --mvid measured)
FRAMES=2 exits 0 ./run.sh "${edp[@]}"
has PASS

# caught FILE SOUND BROKEN MESSAGE ARGUMENT...
caught() {
    local text
    text=$(<"$root/rtl/$1")
    [[ $text == *"$2"* ]] || fail "the fault cannot be planted: $1 has no $2"
    echo "${text/"$2"/"$3"}" >"rtl/$1"
    exits 1 ./run.sh "${@:5}"
    has "$4"
    cp "$root/rtl/$1" "rtl/$1"
}

caught lvds/mapper.sv "{de_i, vs_i, hs_i}" "{de_i, hs_i, vs_i}" "(line 0), column 2 is" lvds "$tiny"
caught lvds/serializer.sv "shift_q      <= '0;" "" "an output is x" lvds "$tiny"
caught edp/scrambler.sv "(out << 5)" "(out << 6)" "lane 0 is" "${edp[@]}"
caught edp/blanking.sv "rst_i ? '0 : starts" "starts" "an output is x" "${edp[@]}"
