#!/usr/bin/env bash
# projects.sh: every kind of project that `board` writes, one a line: family, board clock, options.
cat <<'TABLE'
ice40 20MHz --mapping jeida-18
ecp5 25MHz --mapping vesa-24
xilinx7 100MHz --mapping jeida-24 --mirror
gowin 40MHz --mapping vesa-30
ecp5 50MHz --mapping jeida-18 --dual
xilinx7 33.333MHz --mapping vesa-24 --dual
gowin 20MHz --mapping vesa-24 --dual
ice40 16MHz --link parallel --bpc 6
ecp5 12MHz --link parallel --bpc 8
xilinx7 125MHz --link parallel --bpc 10
gowin 24MHz --link parallel --bpc 8
TABLE
