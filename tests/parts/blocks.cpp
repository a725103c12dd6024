#include "blocks.h"

#include <algorithm>
#include <memory>

#include "Vattributes_bench.h"
#include "Vbacklight_bench.h"
#include "Vcapabilities_bench.h"
#include "Vedid_reader_bench.h"
#include "Vfifo_bench.h"
#include "Vlink_bench.h"
#include "Vmvid_bench.h"
#include "Vpwm_bench.h"
#include "Vsequencer_bench.h"
#include "Vtrainer_bench.h"
#include "Vvideo_bench.h"

namespace
{
struct Block {
    std::shared_ptr<void> top;
    void (*eval)(void *top);
    uint8_t *clk, *skip;
    uint32_t *in, *skips, *out;
};

Block &block()
{
    static VerilatedContext context;
    static Block open;
    Verilated::threadContextp(&context);
    return open;
}

template <class Top> Block make()
{
    const auto top = std::make_shared<Top>(Verilated::threadContextp());
    const auto eval = [](void *self) { static_cast<Top *>(self)->eval(); };
    top->clk_i = top->skip_i = 0;
    std::fill_n(&top->out_o[0], BLOCK_WORDS, 0);
    return {top, eval, &top->clk_i, &top->skip_i, &top->in_i[0], &top->skips_i[0], &top->out_o[0]};
}
} // namespace

void block_open(block_bench bench, int seed)
{
    static Block (*const makers[])() = {
        make<Vvideo_bench>,     make<Vattributes_bench>,   make<Vfifo_bench>,
        make<Vmvid_bench>,      make<Vpwm_bench>,          make<Vsequencer_bench>,
        make<Vbacklight_bench>, make<Vcapabilities_bench>, make<Vedid_reader_bench>,
        make<Vtrainer_bench>,   make<Vlink_bench>};
    block() = {};
    Verilated::threadContextp()->randReset(2);
    Verilated::threadContextp()->randSeed(seed);
    block() = makers[bench]();
}

const uint32_t *block_settle(const uint32_t inputs[BLOCK_WORDS])
{
    Block &b = block();
    std::copy_n(inputs, BLOCK_WORDS, b.in);
    *b.clk = 0;
    b.eval(b.top.get());
    return b.out;
}

void block_clock()
{
    Block &b = block();
    *b.clk = 1;
    b.eval(b.top.get());
}

void block_skip(const uint32_t amounts[BLOCK_SKIPS])
{
    Block &b = block();
    std::copy_n(amounts, BLOCK_SKIPS, b.skips);
    for (const uint8_t level : {1, 0}) {
        *b.skip = level;
        b.eval(b.top.get());
    }
}
