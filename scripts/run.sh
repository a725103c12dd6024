#!/usr/bin/env bash
# run.sh COMMAND [OPTION...]: builds build/panelsim, and runs it with the Makefile's variables as its options.
set -eo pipefail # No -u: the bash of macOS takes an empty array for an unset one.

arguments=()
if [[ $1 != regress ]]; then
    for name in MODE PICK PATTERN IMAGE FRAMES WAVES WAVES_FORMAT OUT DUT; do
        [[ -z ${!name:-} ]] || arguments+=("--$(tr '[:upper:]_' '[:lower:]-' <<<"$name")=${!name}")
    done
fi
read -ra more <<<"${ARGS:-}"
arguments=("${@:2}" "${arguments[@]}" "${more[@]}" ${PANEL:+-- "$PANEL"})

# If we stop before the run, the program of an earlier build is given an option that it refuses. It
# then withdraws the last verdict, as for any run with status 2.
trap '"$BUILD/panelsim" "$1" --make-failed "${arguments[@]}" &>/dev/null || true' EXIT
if [[ $1 != regress && -z ${PANEL:-} ]]; then
    echo "make $1 needs PANEL=NAME; after 'make build', '$BUILD/panelsim list' names the built-in ones." >&2
    exit 2
fi
scripts/deps.sh check build
scripts/build.sh panelsim_program
trap - EXIT

scripts/deps.sh check "$1"
exec "$BUILD/panelsim" "$1" "${arguments[@]}"
