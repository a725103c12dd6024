// shim_bench.h: puts a Verilated bench behind a struct shim. Each bench has a file NAME_shim.cpp,
// which is compiled as one unit with its model.
#pragma once
#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <unistd.h>
#include <vector>

#include "shim_batch.h"

#if VM_TRACE_FST
#include "verilated_fst_c.h"
using Trace = VerilatedFstC;
#elif VM_TRACE
#include "verilated_vcd_c.h"
using Trace = VerilatedVcdC;
#endif

namespace bench
{
constexpr int settings_count = 64;

// Verilator's seed and list of scopes are shared by all threads.
inline std::mutex construction;

struct Context : VerilatedContext {
    explicit Context(int seed)
    {
        threads(1);
        randReset(2);
        randSeed(seed);
        traceEverOn(VM_TRACE);
    }
};

template <class Top> struct Bench {
    Context context;
    Top top{&context};
#if VM_TRACE
    Trace trace;
#endif
    explicit Bench(int seed) : context(seed)
    {
    }
};

#if VM_COVERAGE
// Coverage counters are slow to set up and write, so benches are reused and written at exit.
template <class Top> struct Spares : std::vector<Bench<Top> *> {
    ~Spares()
    {
        const char *folder = std::getenv("PANELSIM_COVERAGE");
        for (size_t i = 0; folder && i < this->size(); i++) {
            std::string path = std::string(folder) + "/XXXXXX";
            ::close(mkstemp(&path[0]));
            (*this)[i]->context.coveragep()->write(path.c_str());
        }
    }
};
#endif

template <class Top> Top &top_of(void *bench)
{
    return static_cast<Bench<Top> *>(bench)->top;
}

// `connect` clears the inputs specific to this kind of bench, and fills in their part of the shim.
template <class Top> shim open(int seed, void (*connect)(Top &, shim &))
{
    const std::lock_guard<std::mutex> lock(construction);
#if VM_COVERAGE
    static Spares<Top> spares;
    if (spares.empty())
        spares.push_back(new Bench<Top>(seed));
    auto *bench = spares.back();
    spares.pop_back();
#else
    auto *bench = new Bench<Top>(seed);
#endif
    Top &top = bench->top;
    top.load_i = 0;
    std::fill_n(&top.settings_i[0], settings_count, 0);
    shim opened{};
    opened.bench = bench;
    opened.load = &top.load_i;
    opened.settings = &top.settings_i[0];
    opened.pixel_pins = &top.pixel_pins_o[0];
    opened.link_pins = &top.link_pins_o[0];
    opened.eval = [](void *self) { top_of<Top>(self).eval(); };
    opened.close = [](void *self) {
        const std::lock_guard<std::mutex> closing(construction);
        auto *done = static_cast<Bench<Top> *>(self);
#if VM_COVERAGE
        spares.push_back(done);
#else
        done->top.final();
        delete done;
#endif
    };
#if VM_TRACE
    opened.dump = [](void *self, const char *path, uint64_t time_ps) {
        auto *traced = static_cast<Bench<Top> *>(self);
        if (!traced->trace.isOpen()) {
            traced->top.trace(&traced->trace, 99);
            traced->trace.open(path);
        }
        traced->trace.dump(time_ps);
    };
#endif
    connect(top, opened);
    top.eval();
    return opened;
}

template <class Top> void connect_transmitter(Top &top, shim &opened)
{
#ifdef PNL_PLAIN_CLOCKS
    top.pix_clk_i = top.link_clk_i = 0;
    opened.pix_clk = &top.pix_clk_i;
    opened.link_clk = &top.link_clk_i;
#else
    top.start_i = 0;
    top.batch_i = 0;
    opened.play = [](void *self, shim_batch *batch) { play(top_of<Top>(self), batch); };
#endif
}

template <class Top> void connect_control(Top &top, shim &opened)
{
    top.clk_i = 0;
    top.input_i = 0;
    opened.clk = &top.clk_i;
    opened.input = &top.input_i;
}

template <class Top> void connect_top(Top &top, shim &opened)
{
    top.control_clk_i = 0;
    top.control_input_i = 0;
    std::fill_n(&top.control_settings_i[0], settings_count, 0);
    connect_transmitter(top, opened);
}

template <class Top> top_shim open_top(int seed)
{
    const shim video = open<Top>(seed, connect_top);
    Top &top = top_of<Top>(video.bench);
    shim control = video;
    control.clk = &top.control_clk_i;
    control.settings = &top.control_settings_i[0];
    control.input = &top.control_input_i;
    control.pixel_pins = &top.control_pins_o;
    return {video, control, top.clock_hz_o / 1000000};
}
} // namespace bench
