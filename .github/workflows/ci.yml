# The commands of .ci/run, each in a job of its own, and Verilator 5.020 besides.
name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  debian12:
    runs-on: ubuntu-24.04
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        goal: [test, lint]
    timeout-minutes: 45
    steps:
      - run: apt-get -qq update && apt-get -qq -y install make git ca-certificates curl bzip2
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # Tests build programs of earlier releases.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: mamba-org/setup-micromamba@v2
      - run: make deps
      - run: make ${{ matrix.goal }}

  portable:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        place: [newest, "5.020", debian13]
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: sudo apt-get -qq update && sudo apt-get -qq -y install debian-archive-keyring
      - run: make deps portable ON=${{ matrix.place }}
