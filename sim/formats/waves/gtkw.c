#include "gtkw.h"

#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "support/process.h"
#include "support/text.h"

static void put_line(struct gtkw *view, const char *before, const char *text, const char *after)
{
    char *printable = text_printable(text);
    fprintf(view->file, "%s%s%s\n", before, printable, after);
    free(printable);
}

void gtkw_start(struct gtkw *view, const char *dump, int64_t from, int64_t to, int64_t marker)
{
    /* GTKWave's zoom is -log2 of the time that 200 pixels show. About 1100 pixels are in view. */
    const double zoom = -log2((double)(to > from ? to - from : 1) * 200 / 1100);
    put_line(view, "[dumpfile] \"", dump, "\"");
    /* GTKWave compares this path with the actual one, to find the files of a moved folder. */
    put_line(view, "[savefile] \"", view->folder, "/waves.gtkw\"");
    fprintf(view->file, "[timestart] %lld\n[size] 1500 860\n*%f %lld", (long long)from,
            zoom < 0 ? zoom : 0, (long long)marker);
    for (int named = 0; named < 26; named++)
        fputs(" -1", view->file);
    fputs("\n[signals_width] 270\n[sst_expanded] 0\n", view->file);
}

void gtkw_group(struct gtkw *view, const char *name)
{
    if (view->group)
        put_line(view, "@1000200\n-", view->group, "");
    if (name)
        put_line(view, "@800200\n-", name, "");
    view->group = name;
}

void gtkw_signal(struct gtkw *view, const char *name, enum gtkw_radix radix)
{
    fprintf(view->file, "@%x\n", (unsigned)radix);
    put_line(view, "", name, "");
}

void gtkw_bits(struct gtkw *view, const char *name, unsigned width)
{
    fprintf(view->file, "@%x\n", (unsigned)GTKW_BINARY);
    for (unsigned bit = 0; bit < width; bit++) {
        fprintf(view->file, "(%u)", width - 1 - bit);
        put_line(view, "", name, "");
    }
}

void gtkw_filtered(struct gtkw *view, const char *name, const char *filter)
{
    fprintf(view->file, "@%x\n^%u ", 0x2000U | GTKW_HEX, ++view->filters);
    pnl_append(view->filters_used, sizeof view->filters_used, "%s ", filter);
    char *path = must_format("%s/%s", view->folder, filter);
    put_line(view, "", path, "");
    free(path);
    put_line(view, "", name, "");
}
