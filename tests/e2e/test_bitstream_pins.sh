#!/usr/bin/env bash
# A pin file reaches nextpnr with the same pins, however an editor has saved it.
source "$(dirname "$0")/lib.sh"

# The pin file is ready before Yosys runs, so a failing stand-in ends the build there.
mkdir -p tools/bin tools/share/yosys/ice40
touch tools/share/yosys/ice40/cells_sim.v
printf '#!/bin/sh\nexit 1\n' >tools/bin/yosys
chmod +x tools/bin/yosys

# takes: reads the pin file from standard input.
takes() {
    cat >mine.pcf
    exits 1 env PATH="$work/tools/bin:$PATH" BUILD="$BUILD" PANEL=B121EW10 OUT=bits PINS=mine.pcf \
        "$root/scripts/bitstream.sh"
    has "Yosys fails" err
    [[ $(sed 's/ *#.*//; /^set_frequency/d; /^$/d' bits/build.pcf) == $'set_io pwm A1\nset_io vdd_en A2' ]] ||
        fail "other pins: $(<bits/build.pcf)"
}

# In UTF-16, one byte of U+4E0A is that of a newline.
mark=$'\xef\xbb\xbf'
pins=$'set_io pwm A1\r\nset_io vdd_en A2 # \xe4\xb8\x8a edge\r'
takes <<<"$pins"
takes <<<"$mark$pins"
iconv -f UTF-8 -t UTF-16LE <<<"$mark$pins" | takes
iconv -f UTF-8 -t UTF-16BE <<<"$mark$pins" | takes
takes <<<$'set_io pwm A1 # 5 \xb5s\nset_io vdd_en A2'
