#!/usr/bin/env bash
# A short seeded run of each fuzzer.
source "$(dirname "$0")/lib.sh"

RUNS=4000 READERS="dump:1000 tmds:200 capture panel image config:1000" "$root/tests/fuzz/run.sh"
