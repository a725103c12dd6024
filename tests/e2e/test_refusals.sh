#!/usr/bin/env bash
# Bad input, and runs that cannot finish: a clear error, and nothing lost.
source "$(dirname "$0")/lib.sh"

refused "nearest built-in one is B121EW10" panelsim sim B121EW1O
refused "the nearest is --frames" panelsim sim B121EW10 --frame 2
refused "unknown command 'smi'" panelsim smi
refused "needs a PANEL" panelsim sim
refused "has edid, typ" panelsim sim B140XW01 --mode fast
refused "unknown pattern" panelsim sim B121EW10 --pattern zebra
refused "unknown mapping" panelsim sim B121EW10 --mapping jeida-19
refused "--frames: '0'" panelsim sim B121EW10 --frames 0
refused "--tu: '65'" panelsim sim B125HAN02.2 --tu 65
refused "setting of edp links" panelsim sim B121EW10 --lanes 2
refused "no part of the run" panelsim sim B121EW10 --waves 5s:6s
refused "--waves: unknown value" panelsim sim B121EW10 --waves some
refused "clock is zero" panelsim sim "0 8 9 10 12 4 5 6 7"
refused "active size is zero" panelsim sim "10 0 9 10 12 4 5 6 7"
refused "interlaced" panelsim sim "10 8 9 10 12 4 5 6 7 interlace"
refused "running sums" panelsim sim "10 8 7 10 12 4 5 6 7"
refused "both +HSync and -HSync" panelsim sim "10 8 9 10 12 4 5 6 7 +HSync -HSync"
refused "65535" panelsim sim "10 8 9 10 70000 4 5 6 7"
refused "pixels in a frame" panelsim sim "10 60000 60001 60002 60003 60000 60001 60002 60003"
refused "odd horizontal front porch" panelsim sim "10 8 9 10 12 4 5 6 7" --dual
refused "3384 Mb/s and the link carries 2592" panelsim sim B125HAN02.2 --rate rbr
has "--lanes 2 --rate hbr" err
refused "fits is --lanes 1 --rate hbr2" panelsim info B125HAN02.2 --lanes 1 --rate hbr
refused "no lvds stream" panelsim vectors B125HAN02.2 --stream lvds -o x
refused "No such file" panelsim sim B121EW10 --image absent.png
random_ppm 64 64 | pnmtopng | head -c 900 >cut.png || true
refused "cut short" panelsim sim B121EW10 --image cut.png
echo 'P6 99999 99999 255' >huge.ppm
refused "past the limit" panelsim sim B121EW10 --image huge.ppm
refused "past the limit of 4 MiB" panelsim info /dev/zero
exits 2 panelsim info nothing --json
json '.error | startswith("unknown panel")' true
[[ ! -e waves ]] || fail "a refused run wrote files"

# Neither a full disk nor Ctrl-C leaves half a file or harms the earlier frames and waves.
exits 0 panelsim sim "$small" --frames 3 --out run
rm run/report.*
snapshot() { (cd run && ls -A && cat ./*) | cksum; }
before=$(snapshot)
refused "cannot write run/waves.vcd.gz" bash -c 'ulimit -f 2000; panelsim sim B121EW10 --waves full --out run'
refused "cannot write run/frame0.png" bash -c 'ulimit -f 100; panelsim sim B121EW10 --waves none --out run'
exits 124 timeout -s INT 1 panelsim sim B121EW10 --frames 5000 --out run
[[ $(snapshot) == "$before" ]] || fail "the earlier result changed"
refused "No space left" panelsim vectors "$small" --stream pixel -o /dev/full
refused "cannot write standard output" bash -c "panelsim --version >/dev/full"
# A reader that has gone is no error of ours.
{ while (echo) 2>/dev/null; do :; done && panelsim --version 2>err; } | true || true
[[ -e err && ! -s err ]] || fail "a closed pipe is reported"
touch file
refused "cannot write file/run" panelsim sim "$small" --out file/run

# A later run leaves nothing of the earlier one.
exits 0 panelsim sim "$small" --frames 1 --waves none --out run
[[ $(cd run && echo *) == "frame0.png report.html report.json run.ini" ]] || fail "stale files"

# Progress and colour are for terminals.
script -qec "TERM=xterm panelsim sim B125HAN02.2 --frames 6 --waves none" /dev/null >terminal
has "simulating:" terminal
has $'\033[1;32mPASS' terminal
script -qec "TERM=xterm NO_COLOR=1 panelsim sim '$small'" /dev/null >terminal
if grep -q $'\033' terminal out; then fail "colour where there should be none"; fi
