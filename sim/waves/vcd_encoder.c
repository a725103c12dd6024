/* vcd_encoder.c: events become the lines of a VCD, marked as phrases for phrase_gzip.h. */
#include <stdarg.h>
#include <stdlib.h>

#include "base/error.h"
#include "io/process.h"
#include "panelsim/panelsim.h"
#include "phrase_gzip.h"
#include "wave_events.h"

enum {
    /* From '%' on, so that no code looks like a keyword or a timestamp. */
    FIRST_CODE = '%',
    /* A signal this narrow has so few lines that they count as a phrase's words. */
    NARROW_BITS = 3,
    MOST_LINE = 32,
    BATCH_EVENTS = PHRASE_BATCH_TEXT / MOST_LINE,
    MILLION = 1000000
};

_Static_assert(FIRST_CODE + WAVE_MOST_SIGNALS - 1 <= '~', "a code is one character");
_Static_assert((int)BATCH_EVENTS <= (int)PHRASE_BATCH, "each event may end a phrase");

struct short_line {
    char text[7];
    uint8_t length;
};

struct vcd {
    struct phrase_gzip *gzip;
    unsigned declared;
    uint32_t key;
    uint8_t widths[256]; /* By an event's low byte; 0 for all but vectors and scalars. */
    struct short_line narrow_lines[256 << NARROW_BITS]; /* By event. */

    /* A timestamp is its high digits, which seldom change, and six low ones from a table. */
    int64_t time_ps, base_ps;
    char high_digits[16];
    size_t high_length;
    char three_digits[1000][4];
    char bits[256][8];
};

/* Where a batch has come to. It is a local, so that it stays in registers. */
struct pen {
    char *at;
    struct phrase *phrase;
    uint32_t key; /* A hash of the words so far. */
};

static void print(struct vcd *vcd, const char *format, ...) PNL_PRINTF(2, 3);

static void print(struct vcd *vcd, const char *format, ...)
{
    const struct phrase_batch batch = phrase_gzip_room(vcd->gzip);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(batch.text, PHRASE_BATCH_TEXT, format, arguments);
    va_end(arguments);
    phrase_gzip_take(vcd->gzip, (struct phrase_batch){strchr(batch.text, '\0'), batch.phrases});
}

static void *start(FILE *file, const char *comment)
{
    struct vcd *vcd = must_allocate(1, sizeof *vcd);
    vcd->gzip = phrase_gzip_start(file);
    vcd->time_ps = -1;
    vcd->base_ps = -MILLION;
    for (unsigned value = 0; value < 1000; value++)
        snprintf(vcd->three_digits[value], 4, "%03u", value);
    for (int value = 0; value < 256; value++)
        for (int bit = 0; bit < 8; bit++)
            vcd->bits[value][bit] = (char)('0' + (value >> (7 - bit) & 1));
    print(vcd, "$version panelsim %s $end\n$comment %.4000s $end\n$timescale 1ps $end\n",
          pnl_version(), comment);
    return vcd;
}

static void scope(void *state, bool leaves, const char *name)
{
    if (leaves)
        print(state, "$upscope $end\n");
    if (name)
        print(state, "$scope module %s $end\n", name);
    else
        print(state, "$enddefinitions $end\n");
}

/* Readers put the leading zeros back. */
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
    print(vcd, "$var %s %u %c %s", width ? "wire" : "real", width ? width : 64, code, name);
    if (width > 1)
        print(vcd, " [%u:0]", width - 1);
    print(vcd, " $end\n");
    for (unsigned value = 0; width && width <= NARROW_BITS && value < 1U << width; value++) {
        struct short_line *line = &vcd->narrow_lines[wave_event(signal, value)];
        const int digits = (int)digits_of(value);
        char text[16];
        line->length = (uint8_t)snprintf(text, sizeof text, width > 1 ? "b%.*s %c\n" : "%.*s%c\n",
                                         digits, vcd->bits[value] + 8 - digits, code);
        memcpy(line->text, text, line->length);
    }
}

static inline void add_word(struct pen *pen, uint32_t word)
{
    pen->key = (pen->key + word) * 0x9e3779b1U;
}

/* The words of the next phrase start with the end of this line, which `signal` stands for. */
static inline void end_phrase(struct pen *pen, unsigned signal, uint32_t number, unsigned digits,
                              bool decimal)
{
    add_word(pen, signal);
    *pen->phrase++ = (struct phrase){.end = pen->at,
                                     .number = number,
                                     .key = (uint16_t)(pen->key >> (32 - PHRASE_KEY_BITS)),
                                     .digits = (uint8_t)digits,
                                     .decimal = decimal};
    pen->key = (signal + 1) << 12;
}

static inline void put_narrow(const struct vcd *vcd, struct pen *pen, uint32_t event)
{
    const struct short_line *line = &vcd->narrow_lines[event];
    const unsigned length = line->length;
    memcpy(pen->at, line, sizeof *line);
    pen->at += length;
    add_word(pen, event);
}

static inline void put_wide(const struct vcd *vcd, struct pen *pen, unsigned signal, uint32_t value)
{
    const unsigned digits = digits_of(value);
    const uint32_t top = value << (32 - digits);
    *pen->at = 'b';
    for (unsigned done = 0; done < WAVE_VALUE_BITS; done += 8)
        memcpy(pen->at + 1 + done, vcd->bits[top >> (24 - done) & 255], 8);
    pen->at += 1 + digits;
    end_phrase(pen, signal, value, digits < PHRASE_BINARY_DIGITS ? digits : PHRASE_BINARY_DIGITS,
               false);
    memcpy(pen->at, (char[4]){' ', (char)(FIRST_CODE + signal), '\n'}, 4);
    pen->at += 3;
}

static void set_high_digits(struct vcd *vcd)
{
    vcd->base_ps = vcd->time_ps - vcd->time_ps % MILLION;
    vcd->high_length = (size_t)snprintf(vcd->high_digits, sizeof vcd->high_digits, "#%llu",
                                        (unsigned long long)vcd->time_ps / MILLION);
}

static inline void put_time(struct vcd *vcd, struct pen *pen, int64_t step_ps)
{
    vcd->time_ps += step_ps;
    if (vcd->time_ps - vcd->base_ps >= MILLION) {
        if (vcd->time_ps < MILLION) {
            pen->at += snprintf(pen->at, MOST_LINE, "#%d", (int)vcd->time_ps);
            end_phrase(pen, WAVE_LEAP, 0, 0, false);
            *pen->at++ = '\n';
            return;
        }
        set_high_digits(vcd);
    }
    const uint32_t low = (uint32_t)(vcd->time_ps - vcd->base_ps), thousands = low / 1000,
                   ones = low - 1000 * thousands;
    char *digits = pen->at + vcd->high_length;
    memcpy(pen->at, vcd->high_digits, sizeof vcd->high_digits);
    memcpy(digits, vcd->three_digits[thousands], 4);
    memcpy(digits + 3, vcd->three_digits[ones], 4);
    pen->at = digits + 6;
    end_phrase(pen, WAVE_STEP, phrase_decimal(thousands, ones), 6, true);
    *pen->at++ = '\n';
}

static char *put_unknown_or_real(const struct vcd *vcd, char *at, const uint32_t *event)
{
    const unsigned signal = *event >> 8;
    const char code = (char)(FIRST_CODE + signal);
    if ((*event & 255) == WAVE_REAL)
        return at + snprintf(at, MOST_LINE, "r%.9g %c\n", wave_real_of(event), code);
    return at + snprintf(at, MOST_LINE, vcd->widths[signal] == 1 ? "x%c\n" : "bx %c\n", code);
}

/* Returns the next event, which a payload may put beyond `end`. */
static const uint32_t *put_batch(struct vcd *vcd, const uint32_t *event, const uint32_t *end)
{
    const struct phrase_batch batch = phrase_gzip_room(vcd->gzip);
    struct pen pen = {batch.text, batch.phrases, vcd->key};
    for (; event < end; event++) {
        const unsigned kind = *event & 255, width = vcd->widths[kind];
        if (width - 1 < NARROW_BITS) {
            put_narrow(vcd, &pen, *event);
        } else if (width) {
            put_wide(vcd, &pen, kind, *event >> 8);
        } else if (kind >= WAVE_LEAP) {
            const bool leaps = __builtin_expect(kind == WAVE_LEAP, false);
            put_time(vcd, &pen, leaps ? wave_leap_of(event) : *event >> 8);
            event += leaps ? WAVE_PAYLOAD_EVENTS : 0;
        } else {
            pen.at = put_unknown_or_real(vcd, pen.at, event);
            event += kind == WAVE_REAL ? WAVE_PAYLOAD_EVENTS : 0;
        }
    }
    vcd->key = pen.key;
    phrase_gzip_take(vcd->gzip, (struct phrase_batch){pen.at, pen.phrase});
    return event;
}

static bool take(void *state, const uint32_t *events, size_t count)
{
    struct vcd *vcd = state;
    for (const uint32_t *end = events + count; events < end;)
        events = put_batch(vcd, events, end - events > BATCH_EVENTS ? events + BATCH_EVENTS : end);
    return phrase_gzip_is_sound(vcd->gzip);
}

static bool finish(void *state)
{
    return phrase_gzip_finish(((struct vcd *)state)->gzip);
}

static void release(void *state)
{
    free(((struct vcd *)state)->gzip);
    free(state);
}

const struct wave_encoder *vcd_encoder(void)
{
    static const struct wave_encoder encoder = {start, scope, declare, take, finish, release};
    return &encoder;
}
