/* encoder.c: turns wave events into a gzipped VCD. */
#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "formats/waves/wave_events.h"
#include "panelsim/panelsim.h"
#include "support/process.h"
#include "support/writer.h"

enum {
    /* From '%' on, so that no code looks like a keyword or a timestamp. */
    FIRST_CODE = '%',
    /* The lines of a signal this narrow come from a table. */
    NARROW_BITS = 3,
    MAX_LINE = 32,
    MILLION = 1000000
};

_Static_assert(FIRST_CODE + WAVE_MAX_SIGNALS - 1 <= '~', "a code is one character");

struct short_line {
    char text[7];
    uint8_t length;
};

struct vcd {
    struct writer out; /* It compresses on a thread of its own. */
    bool is_open;
    unsigned declared;
    uint8_t widths[256]; /* By an event's low byte; 0 for all but vectors and scalars. */
    struct short_line narrow_lines[256 << NARROW_BITS]; /* By event. */

    /* A timestamp is its high digits, which seldom change, and six low ones from a table. */
    int64_t time_ps, base_ps;
    char high_digits[16];
    size_t high_length;
    char three_digits[1000][4];
    char bits[256][8];
};

static void *start(FILE *file, const char *mark, const char *comment)
{
    struct vcd *vcd = must_allocate(1, sizeof *vcd);
    /* Timestamps never repeat, so a far match is rarely longer than a near one, and costs more
     * bits. */
    vcd->is_open = writer_start(&vcd->out, file, WRITER_GZIP_SHORT_WINDOW, NULL);
    if (!vcd->is_open) {
        free(vcd);
        return NULL;
    }
    vcd->time_ps = -1;
    vcd->base_ps = -MILLION;
    for (unsigned value = 0; value < 1000; value++)
        snprintf(vcd->three_digits[value], 4, "%03u", value);
    for (int value = 0; value < 256; value++)
        for (int bit = 0; bit < 8; bit++)
            vcd->bits[value][bit] = (char)('0' + (value >> (7 - bit) & 1));
    writer_print(&vcd->out,
                 "$version panelsim %s%s $end\n$comment %.4000s $end\n$timescale 1ps $end\n",
                 pnl_version(), mark, comment);
    return vcd;
}

static void scope(void *state, bool leaves, const char *name)
{
    struct vcd *vcd = state;
    if (leaves)
        writer_print(&vcd->out, "$upscope $end\n");
    if (name)
        writer_print(&vcd->out, "$scope module %s $end\n", name);
    else
        writer_print(&vcd->out, "$enddefinitions $end\n");
}

/* Leading zeros are left out; readers restore them. */
static inline unsigned digits_of(uint32_t value)
{
    return 32 - (unsigned)__builtin_clz(value | 1);
}

static void declare(void *state, const char *name, unsigned width)
{
    struct vcd *vcd = state;
    const unsigned signal = vcd->declared++;
    const char code = (char)(FIRST_CODE + signal);
    vcd->widths[signal] = (uint8_t)width;
    writer_print(&vcd->out, "$var %s %u %c %s", width ? "wire" : "real", width ? width : 64, code,
                 name);
    if (width > 1)
        writer_print(&vcd->out, " [%u:0]", width - 1);
    writer_print(&vcd->out, " $end\n");
    for (unsigned value = 0; width && width <= NARROW_BITS && value < 1U << width; value++) {
        struct short_line *line = &vcd->narrow_lines[wave_event(signal, value)];
        const int digits = (int)digits_of(value);
        char text[16];
        line->length = (uint8_t)snprintf(text, sizeof text, width > 1 ? "b%.*s %c\n" : "%.*s%c\n",
                                         digits, vcd->bits[value] + 8 - digits, code);
        memcpy(line->text, text, line->length);
    }
}

/* Each put_ function writes one line at `at`, and returns its end. It may overwrite bytes after
 * that end, up to MAX_LINE from `at`. */
static inline char *put_narrow(const struct vcd *vcd, char *at, uint32_t event)
{
    const struct short_line *line = &vcd->narrow_lines[event];
    const unsigned length = line->length;
    memcpy(at, line, sizeof *line);
    return at + length;
}

static inline char *put_wide(const struct vcd *vcd, char *at, unsigned signal, uint32_t value)
{
    const unsigned digits = digits_of(value);
    const uint32_t top = value << (32 - digits);
    *at = 'b';
    for (unsigned done = 0; done < WAVE_VALUE_BITS; done += 8)
        memcpy(at + 1 + done, vcd->bits[top >> (24 - done) & 255], 8);
    at += 1 + digits;
    memcpy(at, (char[4]){' ', (char)(FIRST_CODE + signal), '\n'}, 4);
    return at + 3;
}

static void set_high_digits(struct vcd *vcd)
{
    vcd->base_ps = vcd->time_ps - vcd->time_ps % MILLION;
    vcd->high_length = (size_t)snprintf(vcd->high_digits, sizeof vcd->high_digits, "#%llu",
                                        (unsigned long long)vcd->time_ps / MILLION);
}

static inline char *put_time(struct vcd *vcd, char *at, int64_t step_ps)
{
    vcd->time_ps += step_ps;
    if (vcd->time_ps - vcd->base_ps >= MILLION) {
        if (vcd->time_ps < MILLION)
            return at + snprintf(at, MAX_LINE, "#%d\n", (int)vcd->time_ps);
        set_high_digits(vcd);
    }
    const uint32_t low = (uint32_t)(vcd->time_ps - vcd->base_ps);
    char *digits = at + vcd->high_length;
    memcpy(at, vcd->high_digits, sizeof vcd->high_digits);
    memcpy(digits, vcd->three_digits[low / 1000], 4);
    memcpy(digits + 3, vcd->three_digits[low % 1000], 4);
    digits[6] = '\n';
    return digits + 7;
}

static char *put_unknown_or_real(const struct vcd *vcd, char *at, const uint32_t *event)
{
    const unsigned signal = *event >> 8;
    const char code = (char)(FIRST_CODE + signal);
    if ((*event & 255) == WAVE_REAL)
        return at + snprintf(at, MAX_LINE, "r%.9g %c\n", wave_real_of(event), code);
    return at + snprintf(at, MAX_LINE, vcd->widths[signal] == 1 ? "x%c\n" : "bx %c\n", code);
}

/* Stops when the buffer is full, and returns the next event. */
static const uint32_t *put_events(struct vcd *vcd, const uint32_t *event, const uint32_t *end)
{
    char *at = vcd->out.at;
    const char *const full = vcd->out.end;
    for (; event < end && at < full; event++) {
        const unsigned kind = *event & 255, width = vcd->widths[kind];
        if (width && width <= NARROW_BITS) {
            at = put_narrow(vcd, at, *event);
        } else if (width) {
            at = put_wide(vcd, at, kind, *event >> 8);
        } else if (kind == WAVE_STEP) {
            at = put_time(vcd, at, *event >> 8);
        } else if (kind == WAVE_LONG_STEP) {
            at = put_time(vcd, at, wave_long_step_of(event));
            event += WAVE_PAYLOAD_EVENTS;
        } else {
            at = put_unknown_or_real(vcd, at, event);
            event += kind == WAVE_REAL ? WAVE_PAYLOAD_EVENTS : 0;
        }
    }
    vcd->out.at = at;
    return event;
}

static bool finish(void *state)
{
    struct vcd *vcd = state;
    vcd->is_open = false;
    const bool ok = writer_finish(&vcd->out, "", NULL);
    errno = vcd->out.failure;
    return ok;
}

static bool take(void *state, const uint32_t *events, size_t count)
{
    struct vcd *vcd = state;
    for (const uint32_t *end = events + count; events < end;) {
        writer_make_room(&vcd->out);
        events = put_events(vcd, events, end);
    }
    return !vcd->out.stopped || finish(vcd); /* Finishing gives the cause. */
}

static void release(void *state)
{
    if (((struct vcd *)state)->is_open)
        finish(state);
    free(state);
}

const struct wave_encoder *vcd_encoder(void)
{
    static const struct wave_encoder encoder = {start, scope, declare, take, finish, release};
    return &encoder;
}
