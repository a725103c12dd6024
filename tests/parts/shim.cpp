#include "shim.h"

#include "Vparts_bench.h"
#include "fresh.h"

static Vparts_bench *bench;

void parts_restart(int seed)
{
    Vparts_bench *top = bench = &fresh<Vparts_bench>(seed);
    top->near_clk_i = top->far_clk_i = 0;
    top->near_i = top->far_i = 0;
    top->eval();
}

const uint64_t *parts_clock(bool near_edge, uint64_t near, bool far_edge, uint64_t far)
{
    Vparts_bench &top = *bench;
    top.near_clk_i = top.far_clk_i = 0;
    top.near_i = near;
    top.far_i = far;
    top.eval();
    top.near_clk_i = near_edge;
    top.far_clk_i = far_edge;
    top.eval();
    static uint64_t outputs[PARTS];
    for (int part = 0; part < PARTS; part++)
        outputs[part] = uint64_t{top.outputs_o[2 * part + 1]} << 32 | top.outputs_o[2 * part];
    return outputs;
}
