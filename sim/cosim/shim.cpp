#include "shim.h"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <unistd.h>
#include <vector>

#include "shim_run.h"

#ifdef PNL_BLOCK_BENCHES
#include "Vcontrol_bench.h"
#include "Vcontrol_bench___024root.h"
#include "Vedp_bench.h"
#include "Vedp_bench___024root.h"
#include "Vlvds_bench.h"
#include "Vlvds_bench___024root.h"
SHIM_PARTS(Vcontrol_bench)
SHIM_PARTS(Vedp_bench)
SHIM_PARTS(Vlvds_bench)
#endif
#ifdef PNL_TOP_BENCHES
#include "Vedp_top_bench.h"
#include "Vedp_top_bench___024root.h"
#include "Vlvds_top_bench.h"
#include "Vlvds_top_bench___024root.h"
SHIM_PARTS(Vedp_top_bench)
SHIM_PARTS(Vlvds_top_bench)
#endif
#if VM_TRACE_FST
#include "verilated_fst_c.h"
using Trace = VerilatedFstC;
#elif VM_TRACE
#include "verilated_vcd_c.h"
using Trace = VerilatedVcdC;
#endif

namespace
{
constexpr int settings_count = 64;

// Verilator keeps the seed and the list of scopes for all threads together.
std::mutex construction;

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
// Counts take long to set up and to write, so benches are used again, and written at exit.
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

template <class Top> shim open(int seed)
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
    top.load_i = top.pix_clk_i = top.link_clk_i = 0;
    top.input_i = 0;
    std::fill_n(&top.settings_i[0], settings_count, 0);
    top.eval();
    const auto eval = [](void *self) { evaluate(static_cast<Bench<Top> *>(self)->top); };
    const auto plain_eval = [](void *self) { static_cast<Bench<Top> *>(self)->top.eval_step(); };
    const auto close = [](void *self) {
        const std::lock_guard<std::mutex> closing(construction);
        auto *done = static_cast<Bench<Top> *>(self);
#if VM_COVERAGE
        spares.push_back(done);
#else
        done->top.final();
        delete done;
#endif
    };
    void (*dump)(void *, const char *, uint64_t) = nullptr;
#if VM_TRACE
    dump = [](void *self, const char *path, uint64_t time_ps) {
        auto *traced = static_cast<Bench<Top> *>(self);
        if (!traced->trace.isOpen()) {
            traced->top.trace(&traced->trace, 99);
            traced->trace.open(path);
        }
        traced->trace.dump(time_ps);
    };
#endif
    return {&top.load_i,
            &top.pix_clk_i,
            &top.link_clk_i,
            &top.settings_i[0],
            &top.input_i,
            &top.pixel_pins_o[0],
            &top.link_pins_o[0],
            bench,
            eval,
            nullptr,
            close,
            plain_eval,
            dump};
}

template <class Top, unsigned link_words> shim open_transmitter(int seed)
{
    shim opened = open<Top>(seed);
    opened.run = [](void *self, schedule *schedule, size_t clocks, shim_capture *capture) {
        Run<Top, link_words>::clocks(static_cast<Bench<Top> *>(self)->top, schedule, clocks,
                                     capture);
    };
    return opened;
}

template <class Top, unsigned link_words> top_shim open_top(int seed)
{
    const shim video = open_transmitter<Top, link_words>(seed);
    Top &top = static_cast<Bench<Top> *>(video.bench)->top;
    top.control_clk_i = 0;
    top.control_input_i = 0;
    std::fill_n(&top.control_settings_i[0], settings_count, 0);
    top.eval();
    shim control = video;
    control.pix_clk = &top.control_clk_i;
    control.settings = &top.control_settings_i[0];
    control.input = &top.control_input_i;
    control.pixel_pins = &top.control_pins_o;
    return {video, control, top.clock_hz_o / 1000000};
}
} // namespace

shim shim_open([[maybe_unused]] shim_bench bench, [[maybe_unused]] int seed)
{
#ifdef PNL_BLOCK_BENCHES
    if (bench == SHIM_CONTROL)
        return open<Vcontrol_bench>(seed);
    return bench == SHIM_EDP ? open_transmitter<Vedp_bench, SHIM_WORDS>(seed)
                             : open_transmitter<Vlvds_bench, 1>(seed);
#else
    std::abort(); // Such a build is only for tests of bring-ups.
#endif
}

#ifdef PNL_TOP_BENCHES
top_shim shim_open_top(shim_bench bench, int seed)
{
    return bench == SHIM_EDP ? open_top<Vedp_top_bench, SHIM_WORDS>(seed)
                             : open_top<Vlvds_top_bench, 1>(seed);
}
#endif

void shim_load(const shim *shim, const uint32_t *settings, size_t count)
{
    std::copy_n(settings, count, shim->settings);
    *shim->load = 1;
    shim->eval(shim->bench);
    *shim->load = 0;
    shim->eval(shim->bench);
}
