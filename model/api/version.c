#include "../include/panelsim/panelsim.h"

const char *pnl_version(void)
{
    return PNL_VERSION;
}
