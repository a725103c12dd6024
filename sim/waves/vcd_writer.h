/* vcd_writer.h: formats a VCD with a time unit of 1 ps, as fast as its lines can be stored. */
#pragma once
#include <string.h>

#include "io/writer.h"

/* A signal's identifier code and the line end, ready to copy. */
struct vcd_id {
    char text[4];
    unsigned length;
};

struct vcd_writer {
    struct writer out;
    unsigned declared;
    /* A timestamp is its high digits, which seldom change, and four low ones from a table. */
    int64_t base_ps;
    char high_digits[24];
    size_t high_length;
    char low_digits[10000][4];
    char bits[256][8];
};

/* `comment` may be any text. */
struct vcd_writer *vcd_writer_start(FILE *file, const char *comment, struct pnl_error *error);

/* Ends the scope before it, if `leaves` is set. A NULL `name` ends the definitions. */
void vcd_writer_scope(struct vcd_writer *vcd, bool leaves, const char *name);

/* A `width` of 0 declares a real. */
struct vcd_id vcd_writer_declare(struct vcd_writer *vcd, const char *name, unsigned width);

bool vcd_writer_finish(struct vcd_writer *vcd, const char *name, struct pnl_error *error);

char *vcd_put_far_time(struct vcd_writer *vcd, char *at, int64_t time_ps);

/* These write at `at`, up to 96 bytes, and return where the text ends. */

static inline char *vcd_put_time(struct vcd_writer *vcd, char *at, int64_t time_ps)
{
    const uint64_t low = (uint64_t)(time_ps - vcd->base_ps);
    if (low >= 10000)
        return vcd_put_far_time(vcd, at, time_ps);
    memcpy(at, vcd->high_digits, 16);
    at += vcd->high_length;
    memcpy(at, vcd->low_digits[low], 4);
    at[4] = '\n';
    return at + 5;
}

static inline char *vcd_put_value(const struct vcd_writer *vcd, char *at, const struct vcd_id *id,
                                  unsigned width, uint64_t value)
{
    if (width == 1) {
        *at++ = (char)('0' + value);
    } else {
        /* Readers put the leading zeros back. */
        const unsigned zeros = (unsigned)__builtin_clzll(value | 1);
        *at++ = 'b';
        value <<= zeros;
        for (unsigned done = 0; done < width; done += 8, value <<= 8)
            memcpy(at + done, vcd->bits[value >> 56], 8);
        at += 64 - zeros;
        *at++ = ' ';
    }
    memcpy(at, id->text, sizeof id->text);
    return at + id->length;
}

char *vcd_put_unknown(char *at, const struct vcd_id *id, unsigned width);
