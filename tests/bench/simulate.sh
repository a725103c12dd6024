# shellcheck shell=bash disable=SC2034,SC2154
# simulate.sh: simulation, beside bare RTL and as the work grows. Sourced by run.sh.

cosim_of_one() {
    local ours="panelsim sim $what --frames 4 --waves none" bare="baseline_bare rtl $what --frames 4"
    local one_core
    one_core="taskset -c $(taskset -cp $$ | grep -o '[0-9]*$')"
    race ours "$ours" bare "$bare" pinned "$one_core $ours" stepped "baseline_own stepped $what --frames 4"
    ratio "$label: co-simulation, time beside bare RTL" ours bare "<= 1.1"
    ratio "$label: the same, pinned to one core" pinned bare "<= $(by_link 1.4 1.7)"
    ratio "$label: co-simulation, time beside our stepping of the RTL" ours stepped ""
    ratio "$label: the same, pinned to one core" pinned stepped ""
    row "$label: bare RTL, million link clocks a second" "$(<bare.out) / $(seconds bare) / 1e6" ""
}

model_of_one() {
    race tick "baseline_bare tick $what --frames 4" line "baseline_bare line $what --frames 100" \
        bare "baseline_bare rtl $what --frames 4"
    ratio "$label: tick model alone, speed beside bare RTL" bare tick ">= 2"
    ratio "$label: line model alone, speed beside bare RTL" bare line ">= $(by_link 30 15)" \
        "$(<line.out) / $(<bare.out)"
}

bench_cosim() { each cosim_of_one; }
bench_model() { each model_of_one; }

# The bound on memory is 64 MB and four frames of 4 bytes a pixel.
bench_scale() {
    local rounds=${ROUNDS:-3} small="1280x800@60R --link edp --lanes 4" short=$((64 + 4 * 4 * 1280 * 800 / 2 ** 20))
    race short "panelsim sim B121EW10 --frames 2 --waves none" long "panelsim sim B121EW10 --frames 20 --waves none"
    ratio "10 times the frames: time per clock" long short "<= 1.2" 0.1
    row "10 times the frames: MB" "$(megabytes long)" "<= $short"

    panelsim sim B121EW10 --frames 1 --waves full --out short >/dev/null
    panelsim sim B121EW10 --frames 10 --waves full --out long >/dev/null
    race short "panelsim check short/waves.vcd.gz --panel B121EW10" \
        long "panelsim check long/waves.vcd.gz --panel B121EW10"
    rm -r short long
    ratio "check, a dump 10 times as long: time per clock" long short "<= 1.2" 0.1
    row "check, a dump 10 times as long: MB" "$(megabytes long)" "<= $short"

    race short "panelsim sim $small --rate hbr2 --json" long "panelsim sim 3840x2160@60R ${small#* } --rate hbr2 --json"
    ratio "3840x2160 beside 1280x800: time per clock" long short "<= 1.2" \
        "$(jq .cycles short.out) / $(jq .cycles long.out)"
    row "3840x2160: MB" "$(megabytes long)" "<= $((64 + 4 * 4 * 3840 * 2160 / 2 ** 20))"
}

# Builds are left out on both sides. The simulator and the judge are two processes.
bench_dut() {
    local rounds=${ROUNDS:-3}
    local ours="panelsim sim '25.175 640 656 752 800 480 490 492 525 -hsync -vsync' --link parallel --out run"
    ours+=" --dut '$root/tests/bench/plain_vga.v' --clock clk=25.175MHz"
    export PANELSIM_CACHE=$work/cache
    verilator --cc --exe --build -O3 --x-assign fast --x-initial fast --Mdir loop -o loop \
        "$root"/tests/bench/plain_{vga.v,loop.cc} >/dev/null
    bash -c "$ours" >/dev/null
    race loop "loop/loop 200" ours "$ours --frames 200" again "$ours"
    ratio "--dut, 200 frames of 640x480: time beside a bare Verilator loop" ours loop "<= 1.3"
    row "--dut, an unchanged design: seconds for two frames" "$(seconds again)" "<= 1"
}

bench_make() {
    make -C "$root" BUILD="$BUILD" sim PANEL=B121EW10 OUT="$work/first" >/dev/null
    touch stamp
    make -C "$root" BUILD="$BUILD" sim PANEL=B125HAN02.2 OUT="$work/second" >/dev/null
    row "a second make sim: files compiled" "$(find "$BUILD" -name '*.o' -newer stamp | wc -l)" "<= 0"
}
