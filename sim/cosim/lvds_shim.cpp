#include "Vlvds_bench.h"
#include "shim_bench.h"

shim shim_open_lvds(int seed)
{
    return bench::open<Vlvds_bench>(seed, bench::connect_transmitter);
}
