#include "cpu.h"

#include <stdlib.h>
#include <string.h>

bool pnl_cpu_takes_vector_paths(void)
{
#if PNL_HAS_VECTOR_PATHS
    const char *setting = getenv("PANELSIM_SIMD");
    if (setting && !strcmp(setting, "off"))
        return false;
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("pclmul") &&
           __builtin_cpu_supports("popcnt");
#else
    return false;
#endif
}
