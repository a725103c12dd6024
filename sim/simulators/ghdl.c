#include "tools.h"
bool ghdl_build(struct build *build, const char **refusal, struct pnl_error *error)
{
    (void)build;
    (void)refusal;
    return PNL_FAIL(error, "VHDL is not read yet");
}
bool ghdl_convert(struct build *build, struct verilog *v, const char **refusal,
                  struct pnl_error *error)
{
    (void)v;
    return ghdl_build(build, refusal, error);
}
