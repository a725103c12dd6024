#include "Vedp_top_bench.h"
#include "shim_bench.h"

top_shim shim_open_edp_top(int seed)
{
    return bench::open_top<Vedp_top_bench>(seed);
}
