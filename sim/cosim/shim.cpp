#include "shim.h"

#include <cstdlib>

static_assert(SHIM_MAX_STEPS + SHIM_LAG < PNL_CONVERGE_LIMIT, "each step is a round of eval()");

shim shim_open([[maybe_unused]] shim_bench bench, [[maybe_unused]] int seed)
{
#ifdef PNL_BLOCK_BENCHES
    if (bench == SHIM_CONTROL)
        return shim_open_control(seed);
    return bench == SHIM_EDP ? shim_open_edp(seed) : shim_open_lvds(seed);
#else
    std::abort(); // This build is only for bring-up tests.
#endif
}

#ifdef PNL_TOP_BENCHES
top_shim shim_open_top(shim_bench bench, int seed)
{
    return bench == SHIM_EDP ? shim_open_edp_top(seed) : shim_open_lvds_top(seed);
}
#endif

void shim_load(const shim *shim)
{
    *shim->load = 1;
    shim->eval(shim->bench);
    *shim->load = 0;
    shim->eval(shim->bench);
}
