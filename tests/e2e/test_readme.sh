#!/usr/bin/env bash
# Runs the README's commands in a stand-in for the checkout that shares this build.
source "$(dirname "$0")/lib.sh"

for name in Makefile scripts examples vectors; do ln -s "$root/$name" .; done
ln -s "$BUILD" build

# GTKWave would wait for its user, so this one quits at once; test_gtkwave.sh tries the real one.
mkdir bin
printf '#!/bin/sh\nls "$@" >opened\n' >bin/gtkwave
chmod +x bin/gtkwave
PATH=$work/bin:$PATH
export DISPLAY=stand-in

mapfile -t commands < <(readme_commands "$root/README.md")
((${#commands[@]} > 2)) || fail "the README has no commands"
for command in "${commands[@]}"; do
    case $command in
    "make regress") # The whole of it is a test of its own.
        ARGS="--only links/parallel" exits 0 bash -c "$command"
        has "3 passed, 0 failed"
        ;;
    "#"* | *" waves "* | *" vectors "*) exits 0 bash -c "$command" ;;
    *)
        exits 0 bash -c "$command"
        has PASS
        ;;
    esac
done
has waves/out/B121EW10/waves.gtkw opened
refused "no display" env -u DISPLAY -u WAYLAND_DISPLAY panelsim waves B121EW10

# Every link within the manual leads to a file, and to a heading if it names one.
for page in "$root"/{README,CHANGELOG,CONTRIBUTING}.md "$root"/docs/*.md "$root"/examples/*/README.md; do
    while IFS='#' read -r file anchor; do
        target=$(dirname "$page")/${file:-$(basename "$page")}
        [[ -e $target ]] || fail "$page links to $file"
        [[ -z $anchor ]] || sed -n 's/^#\+ //p' "$target" | tr 'A-Z ' a-z- | tr -cd 'a-z0-9_\n-' | grep -x "$anchor" >/dev/null ||
            fail "$page links to $file#$anchor"
    done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
done

# Each place that names the release names this one.
version=$(panelsim --version | cut -d ' ' -f 2)
has "name: panelsim:ip:panelsim:$version" "$root/panelsim.core"
has "## $version" "$root/CHANGELOG.md"
has "panelsim ($version)" <(head -n 1 "$root/packaging/changelog")

# The panel file that the manual shows runs.
# shellcheck disable=SC2016
sed -n '/^```ini$/,/^```$/{/^```/!p}' "$root/docs/panels.md" >panel.ini
exits 0 panelsim sim panel.ini --frames 1 --waves none
