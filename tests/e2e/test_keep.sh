#!/usr/bin/env bash
# No command destroys a user's file, and no earlier verdict outlives a run that reaches none.
source "$(dirname "$0")/lib.sh"
export PANELSIM_CACHE=$work/cache

# copies [PATH...]: these are all the saved files. They are then removed.
copies() {
    local found
    found=$(find . -name '*.old*' | cut -c3- | LC_ALL=C sort | xargs)
    [[ $found == "$*" ]] || fail "the saved files are '$found', not '$*'"
    rm -f -- "$@"
}
gone() { for file; do [[ ! -e $file ]] || fail "$file is still there"; done; }
sim() { panelsim sim "$small" "$@"; }

# A board project: the user's files and edits are saved, and ours replaced, also after a move.
board() { exits 0 panelsim board B121EW10 --family ice40 --clock "$@"; }
mkdir first
echo mine >first/README.md
board 12MHz --out first
has "the earlier file as first/README.md.old1"
has mine first/README.md.old1
copies first/README.md.old1
cp -r first project
board 16MHz --out project/
copies
edited=(files.f panel_pkg.sv rtl/pnl_lvds_mapper.sv timing.sdc)
for name in "${edited[@]}"; do echo "// edit" >>"project/$name"; done
board 16MHz --out project --json
json '.saved | length' 4
for name in "${edited[@]}"; do has "// edit" "project/$name.old1" && rm "project/$name.old1"; done
for edit in one two; do echo $edit >project/top.sv && board 16MHz --out project; done
has one project/top.sv.old1
copies project/top.sv.old{1,2}
rm project/.panelsim-written
board 16MHz --out project
exits 0 sim --out project
[[ -s project/top.sv ]] || fail "a run removed the project"
copies

# A run's folder. A stale file goes only if it is ours.
mkdir run
for name in frame0.png frame3.png difference.png report.html; do echo mine >run/$name; done
exits 0 sim --frames 3 --out run
has "saved the earlier file as run/frame0.png.old1" err
copies run/{frame0.png,report.html}.old1
echo "[color] 3" >>run/waves.gtkw
exits 0 sim --frames 3 --pattern moving --out run
has "[color] 3" run/waves.gtkw.old1
copies run/waves.gtkw.old1
echo "[color] 3" | tee -a run/waves.gtkw >>run/frame1.png
exits 0 sim --frames 1 --waves none --out run
gone run/frame2.png run/waves.vcd.gz
for name in frame3.png difference.png; do has mine run/$name; done
for name in frame1.png waves.gtkw; do has "[color] 3" run/$name; done
copies
rm -r run

# Lone files leave no record beside them. An edit that keeps size and time is an edit.
mkdir lone
echo mine >lone/panel.h
: >lone/empty.h
for panel in B121EW10 B140XW01; do
    for name in panel.h empty.h; do exits 0 panelsim export $panel --as c -o lone/$name; done
done
copies lone/panel.h.old1
[[ $(ls -A lone) == $'empty.h\npanel.h' ]] || fail "$(ls -A lone)"
exits 0 panelsim vectors "$small" --stream pixel -o rows.hex
tr 0 1 <rows.hex >changed && touch -r rows.hex changed && cp -p changed rows.hex
exits 0 panelsim vectors "$small" --stream pixel -o "$work/rows.hex"
cmp changed rows.hex.old1
copies rows.hex.old1
for panel in B121EW10 B140XW01; do
    for n in {1..24}; do panelsim export $panel --as c -o "lone/$n.h" & done
    wait
done
copies
# With no cache folder, each version is saved once.
for panel in B121EW10 B140XW01 B121EW10 B140XW01; do
    exits 0 env -u HOME -u XDG_CACHE_HOME -u PANELSIM_CACHE panelsim export $panel --as c -o lone/panel.h
done
copies lone/panel.h.old{1,2}

# Blessing rewrites a golden vector, and saves anything else.
name=links/lvds.mapping-vesa-24.mirror-off.dual-off
mkdir -p vectors/links
echo mine >vectors/$name.txt
exits 0 panelsim regress --only $name --bless
copies vectors/$name.txt.old1
sed -i 's/crc32 .*/crc32 00000000/' vectors/$name.txt
exits 0 panelsim regress --only $name --bless
copies

# withdrawn TEXT WORD...: after a pass, the command is refused and leaves only its error.
withdrawn() {
    exits 0 sim --out run --junit junit.xml
    exits 2 panelsim "${@:2}"
    gone run/report.{json,html}
    is_error "$1"
}
is_error() {
    [[ $(xmllint --xpath 'string(//testsuite[@errors=1]//error/@message)' junit.xml) == *"$1"* ]] ||
        fail "junit.xml has no error with: $1"
}
to=(--out run --junit junit.xml)
echo 'module top(input clk); oops' >broken.sv
withdrawn "unknown option '--bogus'" sim "$small" --bogus "${to[@]}" --worse
withdrawn "--frames: '0'" sim "${to[@]}" "$small" --frames 0
withdrawn "needs a value" sim "$small" --image "${to[@]}"
withdrawn "needs a PANEL" sim "${to[@]}"
withdrawn "unknown command" smi "$small" "${to[@]}"
withdrawn "unknown panel" bringup nothing "${to[@]}"
withdrawn "absent.png" sim "$small" --image absent.png "${to[@]}"
withdrawn "absent.vcd" check absent.vcd "${to[@]}"
withdrawn "the design does not build" sim "$small" --link parallel --dut broken.sv "${to[@]}"
exits 0 panelsim regress --only $name --junit junit.xml
refused "I/N" panelsim regress --shard 0/3 --junit junit.xml
is_error "I/N"
exits 0 sim --out run
refused "absent.png" panelsim waves "$small" --image absent.png --out run
gone run/report.json
copies

# The default folders. Each run withdraws only its own verdict.
miniature B121EW10 | sed 's/^name = .*/name = inner/' >panel.ini
for words in "panel.ini --bogus" "--frame 2 panel.ini" "--bogus panel.ini" "panel.ini --image absent.png"; do
    exits 0 panelsim sim panel.ini
    exits 2 panelsim sim panel.ini --dut absent.sv
    exits 2 panelsim bringup panel.ini --bogus
    has pass waves/out/inner/report.json
    read -ra list <<<"$words"
    exits 2 panelsim sim "${list[@]}"
    gone waves/out/inner/report.json
done
for flaw in 'nonsense = 1' '[cut'; do
    exits 0 panelsim sim - <panel.ini
    { cat panel.ini && echo "$flaw"; } >flawed.ini
    exits 2 panelsim sim flawed.ini
    gone waves/out/inner/report.json
done
exits 0 panelsim check rows.hex --panel "$small" --partial
exits 2 panelsim check --bogus rows.hex
gone waves/out/check-rows/report.json

# A kill. The run waits for its image, which never comes.
exits 0 sim "${to[@]}"
mkfifo never.png
panelsim sim "$small" --image never.png "${to[@]}" &
exec 3>never.png
{ kill -KILL $! && wait $!; } 2>/dev/null || true
exec 3>&-
gone run/report.{json,html} junit.xml
copies

# A verdict with no record is set aside.
exits 0 sim "${to[@]}"
rm run/.panelsim-written cache/written
exits 2 sim --bogus "${to[@]}"
gone run/report.{json,html}
is_error bogus
copies junit.xml.old1 run/report.{html,json}.old1
rm -r run

# A link keeps leading to the result.
ln -s junit.xml link.xml
exits 0 sim --out run --junit link.xml
[[ -L link.xml ]] || fail "the link was replaced"
has 'errors="0"' junit.xml

# A file that the user has moved away and linked to is theirs.
exits 0 sim --frames 3 --pattern moving --out linked
for name in frame2.png report.html; do mv linked/$name kept-$name && ln -s ../kept-$name linked/$name; done
cp kept-frame2.png frame2.png
exits 0 sim --frames 1 --out linked
cmp kept-frame2.png frame2.png
copies kept-report.html.old1
exits 0 sim --frames 3 --out linked
cmp kept-frame2.png.old1 frame2.png
copies kept-frame2.png.old1

# Standard output holds one document.
exits 2 panelsim sim nothing --junit - --json
[[ $(jq -c keys out) == '["error"]' ]] || fail "more than the error was printed"

# `make sim` with a build that fails, for which a stand-in for CMake does.
mkdir -p failing/bin failing/build
cat >failing/bin/cmake <<'END'
#!/bin/sh
echo cmake version 4.0 && [ "$1" = --version ]
END
chmod +x failing/bin/cmake
ln -s "$BUILD/panelsim" failing/build
exits 0 sim "${to[@]}"
exits 2 env -u MAKEFLAGS PATH="$work/failing/bin:$PATH" make -C "$root" sim BUILD="$work/failing/build" PANEL="$small" \
    OUT="$work/run" ARGS="--junit $work/junit.xml"
gone run/report.{json,html}
is_error "make failed before the run"
exits 0 sim "${to[@]}"
exits 2 env -u MAKEFLAGS make -C "$root" sim BUILD="$BUILD" PANEL= OUT="$work/run"
gone run/report.{json,html}

# What is no run withdraws nothing, and an input is never touched.
exits 0 sim "${to[@]}"
cat run/report.* junit.xml broken.sv >before
exits 0 sim "${to[@]}" --help
exits 2 env -u DISPLAY -u WAYLAND_DISPLAY panelsim waves "$small" --out run
exits 2 panelsim board "$small" --out run
exits 2 panelsim bord "$small" --out run
exits 2 panelsim check junit.xml --junit junit.xml
exits 2 sim --dut . --junit broken.sv --bogus
cat run/report.* junit.xml broken.sv | cmp - before
copies

# The bitstream's folder, as far as Yosys, for which a failing stand-in does.
mkdir -p tools/bin tools/share/yosys/ice40 bits/netlist
touch tools/share/yosys/ice40/cells_sim.v
printf '#!/bin/sh\necho $$ >yosys.log\nexit 1\n' >tools/bin/yosys
chmod +x tools/bin/yosys
bitstream() { exits "$1" env PATH="$work/tools/bin:$PATH" PANEL=B121EW10 OUT=bits "${@:2}" "$root/scripts/bitstream.sh"; }
echo mine | tee bits/top.bin bits/README.md >bits/netlist/report.json
echo 'set_io pwm A1' >bits/pins.pcf
for _ in 1 2; do
    bitstream 1 BUILD="$BUILD" PINS=bits/pins.pcf
    has "Yosys fails" err
    has "set_io pwm A1" bits/build.pcf
    has set_frequency bits/build.pcf
    [[ $(<bits/pins.pcf) == "set_io pwm A1" ]] || fail "the pin file changed"
done
copies bits/{README.md,netlist/report.json,top.bin}.old1
bitstream 2 BUILD="$BUILD" PINS=bits/build.pcf
has "set_io pwm A1" bits/build.pcf
