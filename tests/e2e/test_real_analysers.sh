#!/usr/bin/env bash
# Real exports of logic analysers are read. They hold no video; a dump from LiteX's simulator does.
source "$(dirname "$0")/lib.sh"
needs_shared

for file in "$shared"/analysers/*.{gz,sr,vcd}; do
    refused "no video found" panelsim check "$file"
done
exits 0 panelsim check "$shared/designs/litex_lcd_own_sim.vcd.gz" --json
timing "64/4/8/12 32/3/2/5"
