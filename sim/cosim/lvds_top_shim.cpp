#include "Vlvds_top_bench.h"
#include "shim_bench.h"

top_shim shim_open_lvds_top(int seed)
{
    return bench::open_top<Vlvds_top_bench>(seed);
}
