/* vcd.c: follows the watched signals through a VCD's value changes, and passes over all others. */
#include "vcd.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/process.h"

struct vcd_body {
    struct input *input;
    struct changes *changes;
    struct vcd_layout layout;
    const char *timestamp; /* Not yet worked out, since most steps concern no channel. */
    bool in_comment;
    struct ila_marks {
        char window;
        bool new_window, in_gap;
    } ila;
};

enum level { NO_LEVEL, LOW, HIGH, UNKNOWN };

/* Verilog's four values, and the nine of std_logic. */
static const uint8_t levels[256] = {
    ['0'] = LOW,     ['l'] = LOW,     ['L'] = LOW,     ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['x'] = UNKNOWN, ['X'] = UNKNOWN, ['z'] = UNKNOWN, ['Z'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN, ['w'] = UNKNOWN, ['W'] = UNKNOWN, ['-'] = UNKNOWN};

/* Every line ends in a control character, and 8 bytes can be read anywhere before that. */
static inline const char *word_end(const char *at)
{
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    for (uint64_t bytes;; at += 8) {
        memcpy(&bytes, at, 8);
        const uint64_t below_bang = (bytes - 0x2121212121212121) & ~bytes & 0x8080808080808080;
        if (below_bang)
            return at + __builtin_ctzll(below_bang) / 8;
    }
#else
    while ((uint8_t)*at > ' ')
        at++;
    return at;
#endif
}

static inline uint32_t first_watch(const struct changes *changes, const char *id, const char *end)
{
    if (end - id == 1)
        return changes->by_small_id[*id & 127];
    return key_map_get(&changes->by_id, key_of(id, (size_t)(end - id)));
}

/* A value may leave out leading digits: zeros, or more of a leading x or z. */
static inline bool take_bits(struct changes *changes, uint32_t first, const char *digits,
                             size_t length)
{
    const bool padded_unknown = levels[(uint8_t)*digits] == UNKNOWN;
    for (uint32_t index = changes->dumping ? first : 0; index;) {
        const struct watch *w = &changes->watches[index - 1];
        const size_t present = length <= w->low             ? 0
                               : length - w->low < w->width ? length - w->low
                                                            : w->width;
        uint64_t value = 0, unknown = 0;
        for (size_t i = 0; i < present; i++) {
            const unsigned level = levels[(uint8_t)digits[length - w->low - present + i]];
            if (level == NO_LEVEL)
                return false;
            value = value << 1 | (level == HIGH);
            unknown = unknown << 1 | (level == UNKNOWN);
        }
        if (padded_unknown)
            unknown |= low_bits(w->width) & ~low_bits((unsigned)present);
        changes_set(changes, w, value, unknown);
        index = w->next;
    }
    return true;
}

static double fraction_at(const char *digits)
{
    double fraction = 0, scale = 1;
    for (; pnl_is_digit(*digits); digits++) {
        scale /= 10;
        fraction += scale * (*digits - '0');
    }
    return fraction;
}

static bool settle_time(struct vcd_body *body, struct pnl_error *error)
{
    const char *stamp = body->timestamp, *at = stamp;
    const uint64_t unit = body->layout.tick_fs;
    uint64_t ticks = 0, time_ps = 0;
    bool overflows = false;
    if (!stamp)
        return true;
    body->timestamp = NULL;
    for (; pnl_is_digit(*at); at++) {
        overflows |= at - stamp >= 19 &&
                     (ticks > UINT64_MAX / 10 || ticks * 10 + (uint64_t)(*at - '0') < ticks * 10);
        ticks = ticks * 10 + (uint64_t)(*at - '0');
    }
    if (at == stamp || ((uint8_t)*at > ' ' && *at != '.'))
        return input_fail(body->input, stamp, error, "'#%.*s' is not a time",
                          (int)(word_end(stamp) - stamp < 30 ? word_end(stamp) - stamp : 30),
                          stamp);
    if (unit == 1000)
        time_ps = ticks;
    else
        overflows |= __builtin_mul_overflow(ticks / 1000, unit, &time_ps) ||
                     __builtin_add_overflow(time_ps,
                                            ticks % 1000 * (unit / 1000) +
                                                (ticks % 1000 * (unit % 1000) + 500) / 1000,
                                            &time_ps);
    /* Migen has times such as #2.5. */
    if (*at == '.' && pnl_is_digit(at[1]) && time_ps <= LATEST_DUMP_PS)
        time_ps += (uint64_t)(fraction_at(at + 1) * (double)unit / 1000 + 0.5);
    if (overflows || time_ps > LATEST_DUMP_PS)
        return input_fail(body->input, stamp, error, "the time is past the limit of 80 hours");
    if ((int64_t)time_ps < body->changes->time_ps)
        return input_fail(body->input, stamp, error, "time goes backwards here");
    body->changes->time_ps = (int64_t)time_ps;
    return true;
}

static void take_ila_mark(struct vcd_body *body, uint64_t id, char level)
{
    if (id == body->layout.window_id) {
        body->ila.new_window = body->ila.window && body->ila.window != level;
        body->ila.window = level;
    } else if (id == body->layout.gap_id) {
        body->ila.in_gap = level == '1';
    } else {
        return;
    }
    body->changes->step_due = true;
}

/* Only changes are written, so those within a gap must still be taken. */
static void deliver_ila_step(struct vcd_body *body)
{
    struct changes *changes = body->changes;
    if (body->ila.new_window) {
        changes->dumping = false;
        changes_deliver(changes);
    }
    changes->dumping = !body->ila.in_gap;
    changes_deliver(changes);
    changes->dumping = true;
    body->ila.new_window = false;
}

static bool end_step(struct vcd_body *body, struct pnl_error *error)
{
    if (!settle_time(body, error))
        return false;
    if (body->layout.window_id || body->layout.gap_id)
        deliver_ila_step(body);
    else
        changes_deliver(body->changes);
    return true;
}

static bool is_word(const char *at, const char *end, const char *word)
{
    return (size_t)(end - at) == strlen(word) && memcmp(at, word, strlen(word)) == 0;
}

/* The blocks of these commands hold plain value changes; that of any other is passed over. */
static void take_keyword(struct vcd_body *body, const char *at, const char *end)
{
    const bool off = is_word(at, end, "$dumpoff"), on = is_word(at, end, "$dumpon");
    if (on || off)
        changes_set_dumping(body->changes, on);
    body->in_comment = !on && !off && !is_word(at, end, "$end") && !is_word(at, end, "$dumpvars") &&
                       !is_word(at, end, "$dumpall");
}

/* A vector, real or string, then its code. Returns where that ends, or NULL for a bad value. */
static inline const char *take_valued(struct vcd_body *body, const char *at, const char *end)
{
    const char *id = end;
    while (id < body->input->end && (uint8_t)*id <= ' ')
        id++;
    if (id == body->input->end)
        return NULL;
    const char *id_end = word_end(id);
    const uint32_t first = first_watch(body->changes, id, id_end);
    if (first && (*at | 0x20) == 'r')
        changes_put_real(body->changes, key_of(id, (size_t)(id_end - id)), strtod(at + 1, NULL));
    else if (first && (*at | 0x20) == 'b' &&
             (end == at + 1 || !take_bits(body->changes, first, at + 1, (size_t)(end - at - 1))))
        return NULL;
    return id_end;
}

static bool read_chunk(struct vcd_body *body, struct pnl_error *error)
{
    const char *const stop = body->input->end;
    const bool is_ila = body->layout.window_id || body->layout.gap_id;
    for (const char *at = body->input->at, *end; at < stop; at = end + 1) {
        const uint8_t first = (uint8_t)*at;
        end = word_end(at);
        if (body->in_comment) {
            body->in_comment = !is_word(at, end, "$end");
        } else if (first == '#') {
            if (body->changes->step_due && !end_step(body, error))
                return false;
            body->timestamp = at + 1;
        } else if (levels[first] && end > at + 1) {
            const uint32_t watch = first_watch(body->changes, at + 1, end);
            if (watch)
                take_bits(body->changes, watch, at, 1);
            if (is_ila)
                take_ila_mark(body, key_of(at + 1, (size_t)(end - at - 1)), *at);
        } else if (first == '$') {
            take_keyword(body, at, end);
        } else if (first > ' ') {
            const char kind = pnl_lower(*at), *word = end;
            end = kind == 'b' || kind == 'r' || kind == 's' || levels[first]
                      ? take_valued(body, at, end)
                      : NULL;
            if (!end)
                return input_fail(body->input, at, error, "'%.*s' is not a VCD value change",
                                  (int)(word - at < 30 ? word - at : 30), at);
        }
    }
    body->input->at = stop;
    return settle_time(body, error);
}

static bool vcd_read(struct dump *dump, struct changes *changes, bool *more,
                     struct pnl_error *error)
{
    struct vcd_body *body = dump->state;
    struct input *input = body->input;
    body->changes = changes;
    if (input->at == input->end && !input_next(input, error))
        return false;
    *more = input->at < input->end;
    /* The last step of a dump that was cut off may be only half there. */
    return *more ? read_chunk(body, error)
                 : !changes->step_due || input->cut || end_step(body, error);
}

static bool vcd_open(struct dump *dump, struct pnl_error *error)
{
    struct vcd_body *body = dump->state = must_allocate(1, sizeof *body);
    body->input = &dump->input;
    return vcd_read_header(&dump->input, dump, &body->layout, error);
}

static bool vcd_rewind(struct dump *dump, struct pnl_error *error)
{
    struct vcd_body *body = dump->state;
    body->timestamp = NULL;
    body->in_comment = false;
    body->ila = (struct ila_marks){0};
    return input_rewind(&dump->input, error) && vcd_read_header(&dump->input, NULL, NULL, error);
}

const struct dump_format vcd_format = {.open = vcd_open, .read = vcd_read, .rewind = vcd_rewind};
