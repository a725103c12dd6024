#!/usr/bin/env bash
# What a run leaves: pictures in any format, inputs that stay, frames stored once, and what a pass covers.
source "$(dirname "$0")/lib.sh"

tiny="10 13 15 17 24 6 7 8 10 -hsync -vsync"
random_ppm 13 6 >picture.ppm
panelsim vectors "$tiny" --link parallel --bpc 8 --stream pixel --frames 3 --image picture.ppm -o run.hex
check() {
    panelsim check run.hex --panel "$tiny" --out run --json "$@"
}

# The same picture, as people have it. The data holds the bytes 0A and 0D.
tail -c 234 picture.ppm >pixels
[[ $(od -An -v -tx1 pixels) == *" 0a"* ]] || fail "the picture has no byte 0A"
{ printf 'P6\r\n13 6\r\n255\r\n' && cat pixels; } >crlf.ppm
{ printf 'P6 13 6 255 \n' && cat pixels; } >space.ppm
LC_ALL=C sed 's/$/\r/' picture.ppm | head -c -1 >text-mode.ppm
ppmtobmp -bpp=24 picture.ppm >24.bmp 2>/dev/null
ppmtobmp -bpp=8 picture.ppm >8.bmp 2>/dev/null
ppmtobmp -os2 -bpp=8 picture.ppm >os2.bmp 2>/dev/null
pnmtoplainpnm picture.ppm | iconv -t UTF-16 >utf16.ppm
for file in utf16.ppm crlf.ppm space.ppm text-mode.ppm 24.bmp 8.bmp os2.bmp; do
    exits 0 check --image $file
done
# A first byte of 0A after a lone CR is a pixel.
printf 'P6 1 1 255\r\n\2\3' >cr.ppm
exits 0 panelsim vectors "10 1 3 5 9 1 2 3 5" --link parallel --bpc 8 --stream pixel --image cr.ppm -o -
has "0a 02 03"
pnmtojpeg picture.ppm >picture.jpg
jpegtopnm picture.jpg >decoded.ppm 2>/dev/null
exits 0 panelsim sim "$tiny" --link parallel --bpc 8 --image picture.jpg --out jpeg --waves none
same_picture decoded.ppm jpeg/frame0.png 8
head -c -40 picture.jpg >cut.jpg
refused "cut.jpg" check --image cut.jpg
head -c -4 24.bmp >cut.bmp
refused "cut short" check --image cut.bmp

# No input is written over or removed, under whatever name.
exits 0 check
cp run/frame0.png golden.png
refused "is an input" check --image run/frame0.png
ln -s run/frame0.png alias.png
refused "is an input" check --image alias.png
cmp golden.png run/frame0.png
cp golden.png run/frame3.png
exits 0 check --image run/frame3.png
cmp golden.png run/frame3.png
refused "is an input" check --junit run.hex
panelsim export B121EW10 --as panel -o panel.ini
refused "is an input" panelsim export panel.ini --as modeline -o panel.ini
refused "is an input" panelsim vectors "$tiny" --stream pixel --image picture.ppm -o picture.ppm
has "[mode" panel.ini

# Like frames are one file, and a later run with unlike ones does not write through the links.
[[ run/frame0.png -ef run/frame2.png ]] || fail "like frames are stored twice"
exits 0 panelsim sim "$small" --pattern moving --waves none --out run
! cmp -s run/frame0.png run/frame1.png || fail "unlike frames are one"

# A pass says what it covers, everywhere.
exits 0 check --junit run.xml
json '.unchecked | sort | join(" ")' "clock colours power"
has "give --pattern or --image" run/report.html
[[ $(xmllint --xpath 'string(//testcase[@name="unchecked: colours"]/skipped/@message)' run.xml) == *--pattern* ]] || fail "JUnit"
exits 0 panelsim check run.hex --out run --image picture.ppm
has "panel: There was no mode or limit"
! grep -q "colours:" out || fail "colours were compared"

# The difference has the colours that are wrong, and the report the first wrong pixel.
{ head -c -100 picture.ppm && tail -c 100 picture.ppm | head -c 1 | tr '\0-\377' '\200-\377\0-\177' && tail -c 99 picture.ppm; } >other.ppm
exits 1 check --image other.ppm
has "1 of 78 pixels differ, the first at x 5, y 3" run/report.html
has "Timeline" run/report.html
[[ $(pngtopnm run/difference.png | pamcut 5 3 1 1 | pnmtoplainpnm | tail -n 1) == "0 0 175"* ]] || fail "the difference"
