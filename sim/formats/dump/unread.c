/* unread.c: simulators' formats that are only recognized, to say what to write instead. */
#include <string.h>

#include "base/text.h"
#include "dump.h"

static const struct unread {
    const char *name, *advice;
    size_t length;
    char start[10];
} formats[] = {
    {"a GHW", "run GHDL with --vcd=FILE or --fst=FILE in place of --wave=FILE", 9, "GHDLwave\n"},
    {"an LXT", "run vvp with -fst or -vcd in place of -lxt", 3, "\x01\x38"},
    {"an LXT2", "run vvp with -fst or -vcd, or convert it with lxt2vcd", 3, "\x13\x80"},
    {"a VZT", "convert it with vzt2vcd", 3, "VZ"}};

/* Such a file need not have a line's end, and so may have no chunk. */
static const struct unread *format_of(const struct input *input)
{
    for (const struct unread *f = formats; f < formats + PNL_COUNT(formats); f++)
        if (input->filled >= f->length && memcmp(input->buffer, f->start, f->length) == 0)
            return f;
    return NULL;
}

static bool unread_recognizes(const struct dump *dump)
{
    return format_of(&dump->input);
}

static bool unread_open(struct dump *dump, struct pnl_error *error)
{
    const struct unread *format = format_of(&dump->input);
    return PNL_FAIL(error, "%s is %s file, which is not read; %s", dump->name, format->name,
                    format->advice);
}

const struct dump_format unread_format = {.recognizes = unread_recognizes, .open = unread_open};
