#include "vcd_writer.h"

#include <stdlib.h>

#include "io/process.h"
#include "io/text.h"
#include "panelsim/panelsim.h"

struct vcd_writer *vcd_writer_start(FILE *file, const char *comment, struct pnl_error *error)
{
    struct vcd_writer *vcd = must_allocate(1, sizeof *vcd);
    if (!writer_start(&vcd->out, file, WRITER_GZIP, error)) {
        free(vcd);
        return NULL;
    }
    vcd->base_ps = -10000;
    for (int value = 0; value < 10000; value++)
        for (int place = 3, rest = value; place >= 0; place--, rest /= 10)
            vcd->low_digits[value][place] = (char)('0' + rest % 10);
    for (int value = 0; value < 256; value++)
        for (int bit = 0; bit < 8; bit++)
            vcd->bits[value][bit] = (char)('0' + (value >> (7 - bit) & 1));

    /* A dollar sign could end the comment. */
    char *text = text_printable(comment);
    for (char *dollar = text; (dollar = strchr(dollar, '$'));)
        *dollar = '_';
    writer_print(&vcd->out, "$version panelsim %s $end\n$comment %s $end\n$timescale 1ps $end\n",
                 pnl_version(), text);
    free(text);
    return vcd;
}

void vcd_writer_scope(struct vcd_writer *vcd, bool leaves, const char *name)
{
    if (leaves)
        writer_print(&vcd->out, "$upscope $end\n");
    if (name)
        writer_print(&vcd->out, "$scope module %s $end\n", name);
    else
        writer_print(&vcd->out, "$enddefinitions $end\n");
}

struct vcd_id vcd_writer_declare(struct vcd_writer *vcd, const char *name, unsigned width)
{
    /* From '%' on, so that no code looks like a keyword or a timestamp. */
    enum { FIRST = '%', CODES = '~' - FIRST + 1 };
    struct vcd_id id = {0};
    const unsigned number = vcd->declared++;
    id.text[id.length++] = (char)(FIRST + number % CODES);
    if (number >= CODES)
        id.text[id.length++] = (char)(FIRST + number / CODES);
    writer_print(&vcd->out, "$var %s %u %s %s", width ? "wire" : "real", width ? width : 64,
                 id.text, name);
    if (width > 1)
        writer_print(&vcd->out, " [%u:0]", width - 1);
    writer_print(&vcd->out, " $end\n");
    id.text[id.length++] = '\n';
    return id;
}

char *vcd_put_far_time(struct vcd_writer *vcd, char *at, int64_t time_ps)
{
    if (time_ps < 10000)
        return at + snprintf(at, 8, "#%d\n", (int)time_ps);
    char *digit = vcd->high_digits + vcd->high_length;
    const bool next = time_ps - vcd->base_ps < 20000 && time_ps > vcd->base_ps;
    while (next && *--digit == '9')
        *digit = '0';
    vcd->base_ps = time_ps - time_ps % 10000;
    if (next && *digit != '#')
        ++*digit;
    else
        vcd->high_length = (size_t)snprintf(vcd->high_digits, sizeof vcd->high_digits, "#%lld",
                                            (long long)time_ps / 10000);
    memcpy(at, vcd->high_digits, 16);
    memcpy(at + vcd->high_length, vcd->low_digits[time_ps - vcd->base_ps], 4);
    at[vcd->high_length + 4] = '\n';
    return at + vcd->high_length + 5;
}

char *vcd_put_unknown(char *at, const struct vcd_id *id, unsigned width)
{
    return mempcpy(stpcpy(at, width == 1 ? "x" : "bx "), id->text, id->length);
}

bool vcd_writer_finish(struct vcd_writer *vcd, const char *name, struct pnl_error *error)
{
    const bool ok = writer_finish(&vcd->out, name, error);
    free(vcd);
    return ok;
}
