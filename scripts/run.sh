#!/usr/bin/env bash
# run.sh COMMAND [OPTION...]: runs build/panelsim with the Makefile's variables as its options.
set -euo pipefail

arguments=("$@")
if [[ $1 != regress ]]; then
    if [[ -z ${PANEL:-} ]]; then
        echo "make $1 needs PANEL=NAME; '$BUILD/panelsim list' names the built-in ones." >&2
        exit 2
    fi
    for name in MODE PICK PATTERN IMAGE FRAMES WAVES WAVES_FORMAT OUT DUT; do
        option=${name,,}
        [[ -z ${!name:-} ]] || arguments+=("--${option//_/-}=${!name}")
    done
fi
read -ra more <<<"${ARGS:-}"
exec "$BUILD/panelsim" "${arguments[@]}" "${more[@]}" ${PANEL:+-- "$PANEL"}
