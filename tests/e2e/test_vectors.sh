#!/usr/bin/env bash
# Vector streams: their form, model against RTL, and back through check.
source "$(dirname "$0")/lib.sh"

exits 0 panelsim vectors B121EW10 --stream lvds --pattern bars -o lvds.hex.gz
gzip -dc lvds.hex.gz >lvds.hex
has "// format: 1" lvds.hex
grep -v '^//' lvds.hex >rows
[[ $(wc -l <rows) == 1147296 ]] || fail "rows"
# White with DE, then blanking, then HS low.
[[ $(sed -n '1p;1281p;1329p' rows | tr '\n' ,) == "7f 7f 7f,00 00 30,00 00 20," ]] || fail "words"

while read -r stream options; do
    read -ra more <<<"$options --frames 2 --pattern moving"
    panelsim vectors "$small" --stream "$stream" "${more[@]}" -o model.hex
    panelsim vectors "$small" --stream "$stream" "${more[@]}" --source rtl -o - | cmp - model.hex
    exits 0 panelsim check model.hex --pattern moving --json
    json '.frames | length' 2
    timing "160/16/16/48 24/2/3/3"
    grep -v '^//' model.hex | sed 's/$/\r/' | iconv -t utf-16 >bare.hex
    refused "--stream" panelsim check bare.hex
    exits 0 panelsim check - --stream "$stream" --panel "$small" "${more[@]}" --json <bare.hex
    codes ""
done <<'TABLE'
pixel --link parallel --bpc 10
lvds --mapping jeida-24 --dual --mirror
edp --lanes 4 --bpc 6 --framing default --mvid measured
edp10 --lanes 2 --rate hbr2 --assr off --tu 37
TABLE

sed 's/format: 1/format: 2/' model.hex >newer.hex
refused "newer.hex:2: the stream has format 2" panelsim check newer.hex
sed '100s/$/ 000/' model.hex >ragged.hex
refused "ragged.hex:100: this row has 3 columns" panelsim check ragged.hex
refused "too large for the edp stream" panelsim check model.hex --stream edp
