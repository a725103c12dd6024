#!/usr/bin/env bash
# findings_page.sh: prints docs/findings.md: its opening as it stands, then the table of findings.
set -euo pipefail
cd "$(dirname "$0")/.."

sed '/^<!-- make docs/q' docs/findings.md
"${BUILD:-build}/panelsim" explain --json | jq -r '
    foreach .findings[] as $row ({}; {before: .now, now: $row.subject};
        (select(.before != .now) | "\n## \(.now)\n\n| Code | Usually | Effect | Cause | Usual fix |\n|---|---|---|---|---|"),
        ($row | "| `\(.code)` | \(.severity) | \(.effect_rule) | \(.cause) | \(.fix) |"))'
