#!/usr/bin/env bash
# The regression's own behaviour, on the small cases.
source "$(dirname "$0")/lib.sh"

cp -r "$root/vectors" vectors
name=links/lvds.mapping-vesa-24.mirror-off.dual-off
file=vectors/$name.txt
one() { exits "$1" panelsim regress --only $name "${@:2}"; }

sed -i -E '/^lines lvds 1:0 /s/^(lines lvds 1:0) [0-9a-f]{4}/\1 0000/' $file
one 1 --junit results.xml
has "FAIL $name: Model and RTL agree, but the lvds stream first differs in frame 1, line 0"
[[ $(xmllint --xpath 'count(//failure)' results.xml) == 1 ]] || fail "JUnit"
reproduce=$(sed -n 's/^ *reproduce: //p' out)
exits 0 bash -c "$reproduce --out again"
[[ -s again/waves.vcd.gz ]] || fail "no waves"
one 0 --bless --dry-run
has "1 of 1 vectors would change"
one 1
one 0 --bless
diff -r "$root/vectors" vectors

sed -i 's/^\(frame 1 .* crc32\) .*/\1 00000000/' $file
one 1 --json
json '.cases[0].message | contains("crc32 00000000")' true
head -n 9 "$root/$file" >$file
one 1
has "cut short"
: >$file
one 1
has empty
sed 's/^format 1/format 2/' "$root/$file" >$file
one 1
has "format 2"
rm $file
one 1
has missing
sed 's/$/\r/' "$root/$file" >$file
one 0
refused "I/N" panelsim regress --shard 0/3
refused "no case" panelsim regress --only nothing

# Shards, side by side, cover each case once.
parallel --will-cite panelsim regress --only links/ --jobs 1 --shard {}/3 --junit shard{}.xml ::: 1 2 3 >out
diff <(grep -ho ' name="links[^"]*' shard?.xml | sed 's/.*"//' | sort) <(cd vectors && find links -type f | sed 's/.txt$//' | sort)

(($(find "$root/vectors" -type f -printf '%s\n' | awk '{ sum += $1 } END { print sum }') < 2000000)) || fail "vectors/ is past 2 MB"
