# A thin front to CMake and build/panelsim. `make help` lists the goals.

# conda's compilers set BUILD to the machine's triplet, and its pkg-config takes PREFIX as its own.
ifeq ($(BUILD),$(build_alias))
BUILD := build
endif
BUILD ?= build
PREFIX ?= /usr/local
unexport PREFIX
INSTALL_PREFIX = $(PREFIX)
PANELSIM := $(BUILD)/panelsim
# The commit whose RTL `make formal` compares with. Move it on when behaviour is meant to change.
EQUAL_TO ?= 6abda2f

# Users' values reach the shell through the environment, so that none is ever read as syntax.
SETTINGS := PANEL MODE PICK PATTERN IMAGE FRAMES WAVES WAVES_FORMAT OUT DUT ARGS CLOCK PINS SEEDS ON
$(foreach name,$(SETTINGS),$(eval override $(name) := $$(value $(name))))
export $(SETTINGS) BUILD INSTALL_PREFIX

GOALS := build sim waves bringup check test docs regress bless lint format bench install package \
         corpus mutate formal coverage synth fuzz bitstream tops portable
.PHONY: help deps clean $(GOALS)
.DEFAULT_GOAL := build
# Each goal runs its own jobs in parallel, and they share one build folder.
.NOTPARALLEL:
CORES = $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

ifneq ($(filter deps,$(MAKECMDGOALS)),)
$(GOALS): | deps
endif

help:
	@sed -n 's/^## //p' Makefile

## make deps [GOAL...]    install what the goals need with apt, or name it; alone: all;
##                        with DUT=..., also Yosys, Icarus, GHDL and SDL2
deps:
	@scripts/deps.sh install $(filter $(GOALS),$(MAKECMDGOALS)) $(if $(DUT),dut)

## make build             build build/panelsim
build:
	@scripts/deps.sh check build
	@scripts/build.sh panelsim_program

## make sim PANEL=...     co-simulate; also MODE= PICK= PATTERN= IMAGE= FRAMES= WAVES= OUT= ARGS=,
##                        WAVES_FORMAT=fst, or DUT=my_tx.sv to judge your own transmitter
## make waves PANEL=...   open that run in GTKWave, simulating first if need be
## make bringup PANEL=... co-simulate a panel's whole life
sim waves bringup:
	@scripts/run.sh $@

## make bitstream PANEL=...  build its project for an iCE40 HX8K; also CLOCK= PINS= SEEDS= MODE= OUT= ARGS=
bitstream: build
	@scripts/deps.sh check $@
	@scripts/bitstream.sh

## make check             run the quick tests
check:
	@scripts/deps.sh check check
	@scripts/build.sh -DPANELSIM_TESTS=ON quick
	@ctest --test-dir $(BUILD) --output-on-failure --parallel $(CORES) --no-tests=error --label-regex quick

## make test              run all the tests
test:
	@scripts/deps.sh check test
	@scripts/build.sh -DPANELSIM_TESTS=ON all
	@ctest --test-dir $(BUILD) --output-on-failure --parallel $(CORES) --no-tests=error

## make docs              rewrite the manual's list of findings from the table
docs: build
	@scripts/deps.sh check docs
	@scripts/findings_page.sh >$(BUILD)/findings.md && mv $(BUILD)/findings.md docs/findings.md

## make regress           compare model and RTL with vectors/
regress:
	@scripts/run.sh regress

## make bless             rewrite vectors/; ARGS=--dry-run only shows what would change
bless:
	@scripts/run.sh regress --bless

## make lint              check format and warnings; `make format` fixes the format
lint format:
	@scripts/deps.sh check lint
	@scripts/lint.sh $@

## make install           install under PREFIX and DESTDIR
install:
	@scripts/deps.sh check build
	@scripts/build.sh installed
	@cmake --install $(BUILD) --prefix "$$INSTALL_PREFIX"

## make package           make a .deb in build/
package:
	@scripts/deps.sh check package
	@scripts/build.sh installed
	@cd $(BUILD) && cpack -G DEB

## make tops              run the tests of vendor cells and board tops under Verilator too
tops: build
	@scripts/deps.sh check $@
	@TOPS_SIMULATOR=verilator tests/e2e/test_cells.sh
	@TOPS_SIMULATOR=verilator tests/e2e/test_cell_traces.sh || test $$? = 77
	@TOPS_SIMULATOR=verilator tests/e2e/test_tops.sh

## make portable          build and try it with other tools; ON="newest 5.020 debian13" picks which
portable: build
	@scripts/deps.sh check $@
	@tests/portable/run.sh

# Status 77 is a skip, which the script has reported.
## make bench, corpus, coverage, formal, fuzz, mutate, synth    see docs/evidence.md and docs/speed.md
bench corpus coverage formal fuzz mutate synth: build
	@scripts/deps.sh check $@
	@tests/$@/run.sh || test $$? = 77
	@$(if $(filter formal,$@),tests/formal/equal.sh $(EQUAL_TO) || test $$? = 77)

## make clean             delete the folders build/ and waves/out/, with all that is in them
clean:
	rm -rf $(BUILD) waves/out
