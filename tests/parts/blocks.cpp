#include "blocks.h"

#include <algorithm>

#include "Vattributes_bench.h"
#include "Vbacklight_bench.h"
#include "Vblanking_bench.h"
#include "Vcapabilities_bench.h"
#include "Vcore_bench.h"
#include "Vedid_reader_bench.h"
#include "Vfifo_bench.h"
#include "Vframer_bench.h"
#include "Vlink_bench.h"
#include "Vmvid_bench.h"
#include "Vpacer_bench.h"
#include "Vpacker_bench.h"
#include "Vpwm_bench.h"
#include "Vscrambler_bench.h"
#include "Vsequencer_bench.h"
#include "Vtrainer_bench.h"
#include "Vvideo_bench.h"
#include "fresh.h"

namespace
{
struct Block {
    void *top;
    void (*eval)(void *top);
    uint8_t *clk, *skip;
    uint32_t *in, *skips, *out;
} block;

template <class Top> Block make(int seed)
{
    Top *top = &fresh<Top>(seed);
    const auto eval = [](void *self) { static_cast<Top *>(self)->eval(); };
    top->clk_i = top->skip_i = 0;
    std::fill_n(&top->out_o[0], BLOCK_WORDS, 0);
    return {top, eval, &top->clk_i, &top->skip_i, &top->in_i[0], &top->skips_i[0], &top->out_o[0]};
}
} // namespace

void block_open(block_bench bench, int seed)
{
    static Block (*const makers[])(int) = {
        make<Vvideo_bench>,        make<Vattributes_bench>,  make<Vfifo_bench>,
        make<Vmvid_bench>,         make<Vpacer_bench>,       make<Vpacker_bench>,
        make<Vblanking_bench>,     make<Vframer_bench>,      make<Vscrambler_bench>,
        make<Vpwm_bench>,          make<Vsequencer_bench>,   make<Vbacklight_bench>,
        make<Vcapabilities_bench>, make<Vedid_reader_bench>, make<Vtrainer_bench>,
        make<Vlink_bench>,         make<Vcore_bench>};
    block = makers[bench](seed);
}

const uint32_t *block_settle(const uint32_t inputs[BLOCK_WORDS])
{
    std::copy_n(inputs, BLOCK_WORDS, block.in);
    *block.clk = 0;
    block.eval(block.top);
    return block.out;
}

void block_clock()
{
    *block.clk = 1;
    block.eval(block.top);
}

void block_skip(const uint32_t amounts[BLOCK_SKIPS])
{
    std::copy_n(amounts, BLOCK_SKIPS, block.skips);
    for (const uint8_t level : {1, 0}) {
        *block.skip = level;
        block.eval(block.top);
    }
}
