#!/usr/bin/env bash
# Help, man page and completion name every command and option; colour is for terminals only.
source "$(dirname "$0")/lib.sh"
# shellcheck source=../../packaging/panelsim.bash
source "$root/packaging/panelsim.bash"

# completes WORD... : leaves what Tab offers for the last word in the file out.
completes() {
    COMP_WORDS=(panelsim "$@")
    COMP_CWORD=$#
    _panelsim panelsim "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    printf '%s\n' "${COMPREPLY[@]}" >out
}
offers() {
    [[ $'\n'$(<out)$'\n' == *$'\n'"$1"$'\n'* ]] || fail "completion lacks $1"
}
in_manual() {
    [[ $manual == *".B $1"[[:space:]]* ]] || fail "the man page lacks $1"
}

manual=$(sed 's/\\-/-/g' "$root/packaging/panelsim.1.in")
mapfile -t commands < <(sed -n 's/^    {"\([a-z]*\)",.*/\1/p' "$root/sim/commands/cli/commands.c")
mapfile -t known < <(sed -n 's/^\(LINK_\)\?OPTION([^"]*"\([a-z-]*\)".*/\2/p' "$root/model/testbed/options.def")
((${#commands[@]} >= 9 && ${#known[@]} >= 30)) || fail "the tables were not found"

for command in "${commands[@]}"; do
    exits 0 panelsim --help
    has "  $command "
    in_manual "$command"
    completes ""
    offers "$command"

    panelsim "$command" --help >page
    has "  panelsim $command " page
    mapfile -t options < <(grep -oE -- '(^| )--?[a-z][a-z-]*' page | tr -d ' ' | sort -u)
    completes "$command" -
    for option in "${options[@]}"; do
        in_manual "$option"
        offers "$option"
    done

    # The command takes just the options on its page.
    for option in "${known[@]}"; do
        [[ $option != help ]] || continue
        option=${option/#/--}
        option=${option/--output/-o}
        said=$(panelsim "$command" "$option" --help 2>&1) || true
        taken=yes listed=yes
        [[ $said != *"does not take the option"* ]] || taken=no
        [[ " ${options[*]} " == *" $option "* ]] || listed=no
        [[ $taken == "$listed" ]] || fail "$command $option: taken: $taken; in --help: $listed"
    done
done

completes sim B125
offers B125XW01
completes sim --mapping v
offers vesa-30
touch "a dump.vcd"
completes check a
offers "a dump.vcd"

exits 0 panelsim --version
has "panelsim $(sed -n 's/^project(panelsim VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")"

export TERM=xterm small
unset NO_COLOR
# shellcheck disable=SC2016
run='panelsim sim "$small" --waves none'
script -qec "$run" /dev/null >out </dev/null
has $'\e[1;32mPASS'
{ NO_COLOR=1 script -qec "$run" /dev/null </dev/null && bash -c "$run"; } >out
has PASS
if grep -q $'\e' out; then fail "there is colour"; fi
