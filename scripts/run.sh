#!/usr/bin/env bash
# run.sh COMMAND [OPTION...]: runs build/panelsim with the Makefile's variables as its options.
set -eo pipefail # No -u: the bash of macOS takes an empty array for an unset one.

arguments=("$@")
if [[ $1 != regress ]]; then
    if [[ -z ${PANEL:-} ]]; then
        echo "make $1 needs PANEL=NAME; '$BUILD/panelsim list' names the built-in ones." >&2
        exit 2
    fi
    for name in MODE PICK PATTERN IMAGE FRAMES WAVES WAVES_FORMAT OUT DUT; do
        [[ -z ${!name:-} ]] || arguments+=("--$(tr '[:upper:]_' '[:lower:]-' <<<"$name")=${!name}")
    done
fi
read -ra more <<<"${ARGS:-}"
exec "$BUILD/panelsim" "${arguments[@]}" "${more[@]}" ${PANEL:+-- "$PANEL"}
