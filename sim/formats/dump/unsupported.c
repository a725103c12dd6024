/* unsupported.c: recognizes waveform formats that we do not read, and says what to use instead. */
#include <string.h>

#include "base/text.h"
#include "dump.h"

static const struct unsupported {
    const char *name, *advice;
    size_t length;
    char start[INPUT_START_SIZE];
} formats[] = {
    {"a GHW", "run GHDL with --vcd=FILE or --fst=FILE in place of --wave=FILE", 9, "GHDLwave\n"},
    {"an LXT", "run vvp with -fst or -vcd in place of -lxt", 3, "\x01\x38"},
    {"an LXT2", "run vvp with -fst or -vcd, or convert it with lxt2vcd", 3, "\x13\x80"},
    {"a VZT", "convert it with vzt2vcd", 3, "VZ"}};

static const struct unsupported *format_of(const struct input *input)
{
    for (const struct unsupported *f = formats; f < formats + PNL_COUNT(formats); f++)
        if (input->offset >= f->length && memcmp(input->start, f->start, f->length) == 0)
            return f;
    return NULL;
}

static bool unsupported_recognizes(const struct dump *dump)
{
    return format_of(&dump->input);
}

static bool unsupported_open(struct dump *dump, struct pnl_error *error)
{
    const struct unsupported *format = format_of(&dump->input);
    return PNL_FAIL(error, "%s is %s file, which is not read; %s", dump->name, format->name,
                    format->advice);
}

const struct dump_format unsupported_format = {.recognizes = unsupported_recognizes,
                                               .open = unsupported_open};
