#include "Vedp_bench.h"
#include "shim_bench.h"

shim shim_open_edp(int seed)
{
    return bench::open<Vedp_bench>(seed, bench::connect_transmitter);
}
