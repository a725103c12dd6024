#!/usr/bin/env bash
# watch.sh BENCH INSTANCE=FILE...: prints the module `watch`. From the fall of BENCH.rst, it names each
# output of those instances that is x or z, and then ends the simulation with an error.
set -euo pipefail
bench=$1

# shellcheck disable=SC2016
echo 'module watch; event seen; always @(seen) #1 $fatal(1, "an output is unknown");'
for pair in "${@:2}"; do
    sed -n 's,//.*,,; s/\[[^]]*\]//; s/^  output *logic//p; /^);/q' "${pair#*=}" | grep -o '[a-z_0-9]\+' |
        while read -r port; do
            signal=$bench.${pair%=*}.$port
            echo "always @($signal, $bench.rst) if ($bench.rst === 1'b0 && ^$signal === 1'bx)"
            echo "  begin \$display(\"$signal is x or z at %0d ps\", \$time); ->seen; end"
        done
done
echo endmodule
