#!/usr/bin/env bash
# Each run writes a run.ini, and --config repeats the run from it.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/tops.sh"

result() {
    jq -c '[.verdict, .link, .timing, .frames, .intervals, .signals,
            [.findings[] | select(.severity != "note") | .code]]' "$1"
}
# repeats STATUS COMMAND ARGUMENT...: the replay has the same result and writes the same file.
repeats() {
    exits "$1" panelsim "${@:2}" --out first
    exits "$1" panelsim "$2" --config first/run.ini --out second --json
    [[ $(result first/report.json) == "$(result out)" ]] || fail "another result: ${*:2}"
    cmp first/run.ini second/run.ini || fail "another run.ini: ${*:2}"
}
# states LINE...
states() {
    for line; do
        grep -qxF -- "$line" first/run.ini || fail "run.ini lacks '$line': $(cat first/run.ini)"
    done
}
guessed() {
    for line; do
        [[ $(grep -xF -B1 -- "$line" first/run.ini) == "# Guessed: "* ]] || fail "no guess '$line'"
    done
}
lacks() {
    if grep -qF -- "$1" "$2"; then fail "$2 has: $1"; fi
}

# --- What each command states.
repeats 0 sim "$small" --pattern noise:3 --seed 7 --waves full --strict --waive vs-phase
states "format = 1" "command = sim" "panel = $small" "pattern = noise:3" "seed = 7" "frames = 2" \
    "strict = yes" "waive = vs-phase"
guessed "link = lvds" "mapping = vesa-24" "dual = off"
lacks link-guessed out
json '[.command, .seed]' '["panelsim sim --config first/run.ini --out second --json",7]'
json .command "panelsim sim '$small' --pattern noise:3 --seed 7 --waves full --strict --waive vs-phase --out first" \
    first/report.json
cp first/waves.vcd.gz lvds.vcd.gz
cp first/run.ini sim.ini
repeats 0 sim "$small" --link edp --ppm -300 --spread 0.25% --waves none
guessed "lanes = 1" "rate = rbr" "bpc = 8"
codes ""
brief_panel "1 64 80 96 128 16 18 20 24 -hsync -vsync" >brief.ini
repeats 0 bringup brief.ini --sink slow --duty 33.3%
states "panel = ./brief.ini" "duty = 33.3 %"

printf '[panel]\nname = two\n[mode big]\nmodeline = %s\n[mode fitting]\nmodeline = %s\n' \
    "65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync" "$small" >two.ini
repeats 0 check lvds.vcd.gz --panel two.ini --pattern noise:3
guessed "mode = fitting" "mapping = vesa-24" "signal = clk=rtl.lvds_clk"
codes ""
cp first/run.ini check.ini
repeats 1 check lvds.vcd.gz --panel two.ini --pattern bars

# A stated link would hide that it is not the panel's.
sed 's/^name = two/link = edp/' two.ini >edp.ini
repeats 1 check lvds.vcd.gz --panel edp.ini
has link-mismatch

timing="clock-frequency = <40000000>; hactive = <160>; hfront-porch = <16>; hsync-len = <16>;
    hback-porch = <48>; vactive = <24>; vfront-porch = <2>; vsync-len = <3>; vback-porch = <3>;"
cat >two.dts <<DTS
/ { a { compatible = "panel-dpi"; status = "disabled"; panel-timing { ${timing/160/320} }; };
    b { compatible = "panel-dpi"; panel-timing { $timing }; }; };
DTS
repeats 0 sim two.dts --waves none
guessed "pick = 2"
lacks panel-chosen out

awk 'BEGIN { print "Time [s],clk,de,hs,vs"
             for (n = 0; n < 4 * 40 * 12 * 4; n++) {
                 x = int(n / 4) % 40; y = int((n / 4 + 12) / 40) % 12; line = int(n / 160) % 12
                 printf "%.9f,%d,%d,%d,%d\n", n / 5e7, (n % 4 >= 2), x < 24 && line < 6,
                     (x < 28 || x >= 32), (y < 8 || y >= 10) } }' >capture.csv
repeats 0 check capture.csv --signal rgb=none
guessed "sample-rate = 50 MHz"

repeats 0 sim "$small" --dut project/ice40/top.v --simulator icarus --image picture.ppm --timeout 2ms
guessed "dut = project/lib/raster.v" "top = top" "clock = CLK=10MHz" "drive = btn_rst=reset-low" \
    "link = parallel"
json '[.findings[].message | select(test("is a clock|is a reset|Idle|guess|raster"))]' "[]"
repeats 1 sim "$small" --dut project/plain/top.sv --clock clk=40MHz --drive fault=1 --timeout 2ms
guessed "simulator = verilator"

printf 'format = 1\ncommand = regress\nvectors = %s\nonly = B121EW10\nshard = 1/1000\n' "$root/vectors" >regress.ini
exits 0 panelsim regress --config regress.ini --waive vs-phase
has "1 passed"
exits 0 panelsim regress --config regress.ini --json --junit regress.xml
json '[.command, .seed, "panelsim " + .version] | join(",")' \
    "panelsim regress --config regress.ini --json --junit regress.xml,1,$(panelsim --version)"
has 'name="command" value="panelsim regress --config' regress.xml

# --- The command line overrides the file.
exits 1 panelsim check --config check.ini --pattern bars --out first
exits 1 panelsim check --config check.ini --image picture.ppm --out first
exits 1 panelsim check --config check.ini --signal 'd0=lvds_d[1]' --signal 'd1=lvds_d[0]' --out first
states "signal = d0=lvds_d[1]" "signal = d2=rtl.lvds_d[2]"
[[ $(grep -c 'signal = d0=' first/run.ini) == 1 ]] || fail "d0 is stated twice"
exits 1 panelsim check --config check.ini --panel edp.ini --out first
has link-mismatch
exits 0 panelsim sim --config sim.ini --link parallel --waves none --waive h-total --out first
states "link = parallel" "waive = vs-phase" "waive = h-total"
exits 0 panelsim sim --config sim.ini --bpc 6 --waves none --out first
guessed "mapping = jeida-18"
exits 0 panelsim sim brief.ini --config sim.ini --waves none --out first
has eDP
ice40=(sim "$small" --dut project/ice40/top.v --simulator icarus --timeout 2ms)
exits 0 panelsim "${ice40[@]}" --out board
exits 1 panelsim sim --config board/run.ini --drive btn_rst=0 --out first
lacks reset-low first/run.ini
exits 0 panelsim sim --config board/run.ini --drive btn_rst=1@1.9ms --out first \
    --dut project/ice40/top.v project/lib/{raster,words}.v
states "drive = btn_rst=reset-low" "dut = project/lib/words.v" "panel = $small"

# --- Paths hold in a moved project, in a copy of the file, and from another folder.
mkdir -p a/ci a/.git elsewhere
cp lvds.vcd.gz two.ini a
(cd a && exits 0 panelsim check "$PWD/lvds.vcd.gz" --panel two.ini)
mv a b
cp b/waves/out/check-lvds/run.ini b/ci/team.ini
lacks "$work" b/ci/team.ini
for file in waves/out/check-lvds/run.ini ci/team.ini; do
    (cd elsewhere && exits 0 panelsim check --config "../b/$file" --out ../b/again)
    cmp b/again/run.ini b/ci/team.ini
done
rm b/lvds.vcd.gz
cd elsewhere
refused "team.ini: line 6: lvds.vcd.gz is not in" panelsim check --config ../b/ci/team.ini
exits 0 panelsim check ../lvds.vcd.gz --config ../b/ci/team.ini
cp ../lvds.vcd.gz only-here.vcd.gz
exits 0 panelsim check only-here.vcd.gz --out ../outside
cd ..
exits 0 panelsim check --config outside/run.ini --out first
cp outside/run.ini b/copy.ini
refused "only-here.vcd.gz is not in" panelsim check --config b/copy.ini
# The run's own frame0.png is not the image that it was given.
pnmtopng <picture.ppm >frame0.png
repeats 0 sim "$small" --image frame0.png --bpc 6 --waves none
states "image = $PWD/frame0.png"

exits 0 panelsim check - --out first <lvds.vcd.gz
states "dump = -"
exits 0 panelsim check --config first/run.ini --out second <lvds.vcd.gz
exits 0 panelsim check --config - --out second <check.ini

# --- Text stays text.
for name in 'a b ; c #d=e.gz' ' "quoted" ' "it's" $'two\nlines\t\\n' 'é–漢' $'no\xc2\xa0break' $'latin\xe9' \
    -dash "$(printf 'long%.0s' {1..60})"; do
    cp lvds.vcd.gz "./$name"
    repeats 0 check "./$name"
done
repeats 0 sim "Modeline \"my mode\" $small" --waves none
repeats 0 sim "$(printf '# %020000d\n' 0)"$'\n[mode m] ; pasted\n'"modeline = $small" --waves none
sed 's/$/\r/' check.ini | iconv -t UTF-16 >windows.ini
exits 0 panelsim check --config windows.ini --out second
cmp check.ini second/run.ini

# --- Errors name their line, and leave no verdict.
lines=$(wc -l <check.ini)
while IFS='|' read -r line message; do
    { cat check.ini && echo "$line"; } >bad.ini
    exits 0 panelsim check --config check.ini
    refused "bad.ini: line $((lines + 1)): $message" panelsim check --config bad.ini
    [[ ! -e waves/out/check-lvds/report.json ]] || fail "a verdict was left"
done <<'CASES'
framez = 2|unknown option '--framez'; the nearest is --frames
seed = 2|'check' does not take the option --seed
pattern = bars|'pattern' is given in line
signal = clk=other|the signal clk is given in line
format = 1|'format' is given twice
frames = many|--frames:
strict = perhaps|--strict:
image =|'image' has no value
out = there|--out belongs on the command line
strict|this is not 'key = value'
[run] strict = yes|[run] needs a line of its own
[panel]|a run.ini has no section [panel]
image = "C:\pictures"|inside quotes, write a backslash as
CASES
refused "check.ini: line 5: the file is for 'panelsim check', not for 'sim'" panelsim sim --config check.ini
sed 's/^format = 1/[future]\nformat = 2/' check.ini >bad.ini
refused "line 5: format 2 needs a newer panelsim" panelsim check --config bad.ini
refused "two.ini has no line 'format = 1'" panelsim check --config two.ini
refused "cannot read absent.ini" panelsim check --config absent.ini

# --- The file that is replayed stays, and so does one that was edited.
exits 0 panelsim check --config check.ini --out kept
exits 0 panelsim check --config kept/run.ini --out kept
[[ ! -e kept/rerun.ini ]] || fail "the same run was written again"
exits 1 panelsim check --config kept/run.ini --pattern bars --out kept
cmp check.ini kept/run.ini
has "pattern = bars" kept/rerun.ini
echo "# ours" >>kept/run.ini
cp kept/run.ini edited.ini
exits 2 panelsim check --config kept/run.ini --junit kept/run.ini --out kept
cmp edited.ini kept/run.ini
exits 0 panelsim check --config check.ini --out kept
cmp edited.ini kept/run.ini.old1
[[ ! -e kept/rerun.ini ]] || fail "a stale rerun.ini was left"
