#!/usr/bin/env bash
# lint_folders.sh [ROOT]: fails where folders include each other in a circle, or an include climbs
# out of its layer by a relative path.
set -euo pipefail
cd "${1:-$(dirname "$0")/..}"

if grep -rn --include='*.[ch]' '^#include ".*\.\./' model sim; then
    echo "lint: name a header by its path from model/ or sim/" >&2
    exit 1
fi

# One "folder folder" pair for each include of a header in another folder.
grep -r --include='*.[ch]' -o '^#include "[^"]*/' model sim |
    sed -E 's,^(model|sim)/(.*/)?[^/]*:#include "(.*)$,/\2 /\3,' | sort -u | tsort >/dev/null || {
    echo "lint: those folders include each other in a circle" >&2
    exit 1
}
