#!/usr/bin/env bash
# edid-decode and GHDL accept what `export` writes. conda-forge has neither, so this is no quick test.
source "$(dirname "$0")/lib.sh"

for panel in B121EW10 B125XW01 B140XW01 B125XTN01.0 B125HAN02.2 1920x1080@60R "12 480 482 523 525 272 274 284 286 +hsync -vsync"; do
    panelsim info "$panel" --json >info.json
    for format in edid vhdl; do panelsim export "$panel" --as $format -o "export.$format" 2>/dev/null; done

    exits 0 edid-decode export.edid
    has "$(jq -r '.modes[0] | "\(.hactive)x\(.vactive)"' info.json)"
    # The EDIDs that we generate also pass its conformance check; the datasheets' own do not.
    if grep -qa generated export.edid; then exits 0 edid-decode --check export.edid; fi

    printf 'use work.panel_pkg.all;\nentity e is end;\narchitecture a of e is begin assert PANEL_HTOTAL = %d severity failure; end;\n' \
        "$(jq '.modes[0].htotal' info.json)" >use.vhd
    ghdl -c export.vhdl use.vhd -r e
done
