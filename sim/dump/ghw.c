/* ghw.c: GHDL's own format has no specification, so it is only recognized. */
#include <string.h>

#include "dump.h"

static bool ghw_recognizes(const struct dump *dump)
{
    return dump->input.end - dump->input.at >= 9 && memcmp(dump->input.at, "GHDLwave\n", 9) == 0;
}

static bool ghw_open(struct dump *dump, struct pnl_error *error)
{
    return PNL_FAIL(error,
                    "%s is a GHW file, which is not read; run GHDL with --vcd=FILE or --fst=FILE "
                    "in place of --wave=FILE",
                    dump->name);
}

const struct dump_format ghw_format = {.recognizes = ghw_recognizes, .open = ghw_open};
