#!/usr/bin/env bash
# A short seeded run of each fuzzer.
source "$(dirname "$0")/lib.sh"

RUNS=1000 READERS=dump "$root/tests/fuzz/run.sh"
RUNS=300 READERS=tmds "$root/tests/fuzz/run.sh"
RUNS=4000 READERS="capture panel image" "$root/tests/fuzz/run.sh"
