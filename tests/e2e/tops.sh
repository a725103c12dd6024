#!/usr/bin/env bash
# Sourced by the tests of board tops, after lib.sh: a copy of tests/tops, and the picture they draw.
# shellcheck disable=SC2154
cp -r "$root/tests/tops" project
mkdir project/.git tmp
export TMPDIR=$work/tmp
awk 'function wide(v) { return v * 4 + int(v / 16) }
     BEGIN { print "P3 160 24 255"; split("5 21 63", shade)
             for (y = 0; y < 24; y++) for (x = 0; x < 160; x++)
                 print wide(x % 64), wide(y), wide(shade[int(x / 64) + 1]) }' | ppmtoppm >picture.ppm

# runs STATUS ARGUMENT...: against that picture.
runs() {
    exits "$1" panelsim sim "$small" --image picture.ppm --json --out run --timeout 2ms "${@:2}"
}

# assumed TEXT
assumed() {
    jq -r '.findings[] | select(.code == "design-assumed").message' out >notes
    has "$1" notes
}
