#!/usr/bin/env bash
# Runs the commands of docs/tutorial.md, and compares the output and the pictures that it shows.
source "$(dirname "$0")/lib.sh"

ln -s "$root/examples" .
ln -s "$BUILD" build

# run_commands TEXT: in this shell, so that a cd lasts. Only the last command may fail.
run_commands() {
    local command
    status=0
    while IFS= read -r command; do
        ((status == 0)) || fail "status $status before: $command"
        eval "$command" >out 2>err </dev/null || status=$?
    done <<<"$1"
}

# compare_output TEXT: a line of dots stands for any lines, but never for an error, a warning or
# the verdict.
compare_output() {
    local decisive='^(error|warning|Verdict) ' expected=0
    diff <(grep -vxF ... <<<"$1" | grep .) <(grep -xFf <(grep . <<<"$1") out) ||
        fail "the tutorial shows other output"
    diff <(grep -E "$decisive" <<<"$1" || true) <(grep -E "$decisive" out || true) ||
        fail "the tutorial leaves out a finding"
    [[ $1 != *"Verdict   FAIL"* ]] || expected=1
    ((status == expected)) || fail "status $status, not $expected"
}

# compare_pictures LINE: each picture's description starts with the file that it is a copy of.
compare_pictures() {
    local written shown
    while read -r written shown; do
        cmp <(pngtopnm "$written") <(pngtopnm "$root/docs/$shown") || fail "$shown is not $written"
        pictures=$((pictures + 1))
    done < <(grep -oP '!\[[^)]*\)' <<<"$1" | sed -E 's/!\[([^:]*):.*\((.*)\)/\1 \2/')
}

fence='```' kind='' block='' pictures=0
while IFS= read -r line; do
    if [[ $line == "$fence" ]]; then
        case $kind in
        sh) run_commands "${block%$'\n'}" ;;
        text) compare_output "$block" ;;
        *) fail "a block is neither sh nor text" ;;
        esac
        kind='' block=''
    elif [[ $line == "$fence"* ]]; then
        kind=${line#"$fence"}
    elif [[ -n $kind ]]; then
        block+=$line$'\n'
    elif [[ $line == *'!['* ]]; then
        compare_pictures "$line"
    fi
done <"$root/docs/tutorial.md"

has "Verdict   PASS"
((pictures > 0)) || fail "the tutorial has no pictures"
