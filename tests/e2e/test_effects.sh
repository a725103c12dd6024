#!/usr/bin/env bash
# Effects and waivers, in every form of report.
source "$(dirname "$0")/lib.sh"

# sends MODELINE [OPTION...]: makes the stream that `check` judges.
sends() {
    rm -f run.hex
    panelsim vectors "$1" --link parallel --bpc 8 --stream pixel --frames 3 -o run.hex "${@:2}"
}
# check STATUS PANEL [OPTION...]
check() {
    exits "$1" panelsim check run.hex --panel "$2" --out run --junit run.xml "${@:3}"
}
effects() {
    json '[.findings[] | select(.severity != "note") | "\(.code)=\(.effect)"] | join(" ")' "$1" run/report.json
}
verdict() {
    [[ $(tail -n 1 out) == "Verdict   $1" ]] || fail "the verdict line is not: $1"
}
xpath() {
    # shellcheck disable=SC2053 # It is a pattern.
    [[ $(xmllint --xpath "$1" run.xml) == $2 ]] || fail "JUnit: $1"
}
# panel_with TEXT...: the small mode, and more sections.
panel_with() {
    printf '%s\n' '[mode m]' "modeline = $small" "$@" >panel.ini
}

sends "$small"
check 0 "$small"
verdict PASS
json '[.effect, .summary] | join("/")' none/ run/report.json
version=$(panelsim --version)
json .version "${version#panelsim }" run/report.json
xpath 'string(//property[@name="version"]/@value)' "${version#panelsim }"

# Other porches and polarities, where no limits are known.
sends "40 160 170 190 250 24 26 29 32 +hsync +vsync"
check 1 "$small"
effects "h-total=off-nominal h-front=off-nominal h-sync=off-nominal hs-polarity=off-nominal"
json .effect off-nominal run/report.json
verdict "FAIL  The signal is only off its nominal mode, and the limits are unknown: the panel may well work."
has "[off-nominal]"
has "only off its nominal mode" run/report.html
has "<td class=tag>off-nominal</td>" run/report.html
xpath 'string(//testcase[@name="h-sync"]/failure/@type)' off-nominal
xpath 'string(//testcase[@name="verdict"]/failure/@message)' '*only off its nominal mode*'

# The option that the report prints makes it pass, and the findings stay.
check 0 "$small" --strict --waive "$(sed -n 's/^Next .* --waive //p' out)"
verdict "PASS  Findings waived: h-total, h-front, h-sync, hs-polarity."
has "waived    h-total: "
json '[.findings[] | select(.waived) | .severity] | join(" ")' "error error error error" run/report.json
json '[.verdict, .effect] | join(" ")' "pass none" run/report.json
has ">waived error<" run/report.html
xpath 'count(//failure)' 0
xpath 'string(//testcase[@name="h-total"]/skipped/@message)' '*waived error, off-nominal*'
check 1 "$small" --waive H_TOTAL --waive "h-front, h-sync,v-total"
has "Findings waived: h-total, h-front, h-sync."
has "waiver-unused: The waiver of v-total is not used: this run has no such finding"
xpath 'count(//failure)' 2

# The same signal, against limits.
panel_with '[limits]' 'htotal = 230..260' 'hfront = 12..20'
check 1 panel.ini
effects "h-total=off-nominal h-front=wrong-picture h-sync=off-nominal hs-polarity=off-nominal"
verdict "FAIL  The panel shows a wrong picture (h-front). 1 other error is only off-nominal."
panel_with '[limits]' 'htotal = 230..245'
check 1 panel.ini --waive hs-polarity
verdict "FAIL  The panel stays dark. Findings waived: hs-polarity."
panel_with '[limits]' 'htotal = 230..260'
check 1 panel.ini --waive hs-polarity --strict
has "only off its nominal mode, which --strict does not allow"

# A wrong size is never off-nominal, and no waiver skips an expected picture.
sends "40 161 176 192 240 24 26 29 32 -hsync +vsync" --pattern bars
check 1 "$small"
effects h-active=wrong-picture
check 0 "$small" --waive h-active
check 1 "$small" --waive h-active --pattern noise
has "are not compared with the picture"
sends "40 480 528 576 720 24 26 29 32 -hsync +vsync"
check 1 "$small"
effects h-total=wrong-picture
check 1 "$small" --waive h-total --pattern noise

# What follows from a waived cause needs its own waiver.
sends "40 80 96 112 240 12 14 17 30 -hsync +vsync"
check 1 "$small"
json '[.findings[0] | .code, .consequences[].code] | join(" ")' "h-active v-total" run/report.json
check 1 "$small" --waive h-active,v-active
has "It may follow from h-active, but needs its own waiver."
json '[.findings[] | select(.severity == "error" and (.waived | not)) | .code] | join(" ")' v-total run/report.json
check 1 "$small" --waive v-total
has "What follows from it: v-total (waived)."
check 0 "$small" --waive h-active,v-active,v-total
json '.findings[0].consequences[0].waived' true run/report.json

# A run that judged too little cannot be made to pass.
sends "40 160 176 192 241 24 26 29 32 -hsync +vsync"
head -n 1000 run.hex >short.hex
mv short.hex run.hex
check 1 "$small" --waive no-frame,h-total
has "what was not judged cannot be accepted"
has "No whole frame came"
json '[.findings[].waived] | any' false run/report.json
check 0 "$small" --partial --waive h-total

# A panel file's own notes, in `info` too.
sends "$small"
panel_with '[note odd.glass]' 'severity = warning' 'text = The glass is odd.'
exits 0 panelsim info panel.ini --json
json '.findings[] | select(.code == "odd.glass") | .effect' none
exits 1 panelsim sim panel.ini --waves none --strict
verdict "FAIL  No effect on the panel is known, but --strict allows no warning."
exits 0 panelsim sim panel.ini --waves none --strict --waive odd.glass
refused "the nearest is odd.glass" panelsim check run.hex --panel panel.ini --waive odd.glas
refused "unknown finding 'h-totl'; the nearest is h-total" panelsim sim "$small" --waive h-front,h-totl
refused "empty code" panelsim sim "$small" --waive h-front,
refused "name the interval" panelsim sim "$small" --waive power-INTERVAL

# Intervals go by the datasheet's names. Only those of a supply may do harm.
miniature B121EW10 >tiny.ini
exits 1 panelsim bringup tiny.ini --delay T2=80ms --out run
effects power-t2=harm
verdict "FAIL  The panel may be harmed."
exits 0 panelsim bringup tiny.ini --delay T2=80ms --out run --waive power-T2
brief_panel "$small" >brief.ini
exits 1 panelsim bringup brief.ini --delay lit=1ms --out run
effects power-lit=wrong-picture
exits 0 panelsim bringup brief.ini --delay lit=1ms --out run --waive power-lit
refused "unknown finding 'power-T99'" panelsim bringup tiny.ini --waive power-T99

one=(--vectors "$root/vectors" --only links/lvds.mapping-vesa-24.mirror-off.dual-off)
exits 0 panelsim regress "${one[@]}" --waive h-total,power-T3
has "the waiver of power-t3 is not used" err
refused "the nearest is h-total" panelsim regress "${one[@]}" --waive h-totl
refused "--bless takes no --waive" panelsim regress "${one[@]}" --waive h-total --bless --dry-run

exits 0 panelsim explain h-total
has "Effect    off-nominal; dark outside the panel's limits"
exits 0 panelsim explain power-supply-level --json
json .effect harm

# A line of twice the length is not accepted with its total, and a clock far off is no small matter.
sends "80 320 352 384 480 24 26 29 32 -hsync +vsync"
check 1 "$small" --waive h-total,clock-range
has "stands for a wrong width"
panelsim sim "4 160 176 192 240 24 26 29 32 -hsync +vsync" --link parallel --waves full --out slow >/dev/null
exits 1 panelsim check slow/waves.vcd.gz --panel "$small" --out run
effects clock-range=dark
exits 0 panelsim check slow/waves.vcd.gz --panel "$small" --waive clock-range
verdict "PASS  Findings waived: clock-range. Their worst effect: dark."
