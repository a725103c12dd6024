#!/usr/bin/env bash
# run.sh lvds|edp PANEL [LINK OPTION]...: exports a panel's constants and vectors into the current
# folder, and runs that link's bench under Icarus. RTL names the folder that has files.f.
set -euo pipefail

if [[ $# -lt 2 || ! $1 =~ ^(lvds|edp)$ ]]; then
    echo "usage: [RTL=DIR] [FRAMES=N] run.sh lvds|edp PANEL [LINK OPTION]..." >&2
    exit 2
fi
here=$(cd "$(dirname "$0")" && pwd -P)
rtl=${RTL:-$here/../../rtl}
frames=${FRAMES:-1}
link=$1
panel=("${@:2}" --link "$link")

panelsim export "${panel[@]}" --as verilog >panel.vh
panelsim vectors "${panel[@]}" --frames "$frames" --stream "$link" -o "$link.hex"
size=FRAMES=$frames
if [[ $link == edp ]]; then
    panelsim vectors "${panel[@]}" --frames "$frames" --stream edp10 -o edp10.hex
    size=ROWS=$(grep -vc '^//' edp.hex)
fi

# Only the transmitters' folders: Icarus 11 prints notes about the others.
files=()
while read -r file; do files+=("$rtl/$file"); done < <(grep -E '^(video|lvds|cdc|edp)/' "$rtl/files.f")
iverilog -g2012 -I "$rtl/edp" -s "${link}_tb" -P "${link}_tb.$size" -o "$link.vvp" \
    "$here/${link}_tb.v" "${files[@]}"
vvp -N "$link.vvp" # -N turns $stop into exit status 1.
