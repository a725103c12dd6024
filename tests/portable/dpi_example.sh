#!/usr/bin/env bash
# dpi_example.sh PREFIX: runs the commands of examples/dpi/README.md against what is installed there.
PKG_CONFIG_PATH=$(dirname "$(find "$(realpath "$1")" -name panelsim-dpi.pc)")
export PKG_CONFIG_PATH
source "$(dirname "$0")/../e2e/lib.sh"

cp "$root/examples/dpi/tb.sv" .
ulimit -c 0
ends_fatally bash -e <(readme_commands "$root/examples/dpi/README.md")
[[ $(grep -o 'Verdict.*\(PASS\|FAIL\)' out | xargs) == "Verdict PASS Verdict FAIL" ]] || fail "the verdicts"
has lvds-lane-order
