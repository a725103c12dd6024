#include "Vcontrol_bench.h"
#include "shim_bench.h"

shim shim_open_control(int seed)
{
    return bench::open<Vcontrol_bench>(seed, bench::connect_control);
}
