#!/usr/bin/env bash
# attach.sh FILE: prints an RTL module with its properties, tests/formal/NAME.svh, included at its
# end. They can then name its registers, which Yosys has no `bind` for.
set -euo pipefail
sed "s/^endmodule/\`include \"$(basename "$1" .sv).svh\"\n&/" "$1"
