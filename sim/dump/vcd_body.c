#include "vcd_body.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/process.h"

struct watch {
    uint32_t next; /* Of the same code, plus one. */
    uint32_t channel, low, width, shift;
};

enum level { NO_LEVEL, LOW, HIGH, UNKNOWN };

/* Verilog's four values, and the nine of std_logic. */
static const uint8_t levels[256] = {
    ['0'] = LOW,     ['l'] = LOW,     ['L'] = LOW,     ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['x'] = UNKNOWN, ['X'] = UNKNOWN, ['z'] = UNKNOWN, ['Z'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN, ['w'] = UNKNOWN, ['W'] = UNKNOWN, ['-'] = UNKNOWN};

void vcd_body_init(struct vcd_body *body, struct input *input, const struct vcd_header *header,
                   size_t channel_count)
{
    *body = (struct vcd_body){.input = input,
                              .unit_fs = header->unit_fs,
                              .dumping = true,
                              .channels = must_allocate(channel_count, sizeof *body->channels),
                              .changed = must_allocate(channel_count, sizeof *body->changed)};
}

void vcd_body_free(struct vcd_body *body)
{
    free(body->channels);
    free(body->changed);
    free(body->watches);
    free(body->by_key.slots);
}

static uint64_t ones(unsigned count)
{
    return count < 64 ? (1ULL << count) - 1 : UINT64_MAX;
}

static void add_watch(struct vcd_body *body, uint64_t id, struct watch watch)
{
    watch.next = key_map_get(&body->by_key, id);
    body->watches = must_grow(body->watches, body->watch_count, sizeof watch);
    body->watches[body->watch_count++] = watch;
    key_map_put(&body->by_key, id, (uint32_t)body->watch_count);
    if (id < PNL_COUNT(body->by_character))
        body->by_character[id] = (uint32_t)body->watch_count;
}

void vcd_body_watch(struct vcd_body *body, struct tap tap, size_t channel, unsigned shift)
{
    body->channels[channel].unknown |= ones(tap.width) << shift;
    if (!tap.net->split)
        add_watch(body, tap.net->vars->id,
                  (struct watch){0, (uint32_t)channel, tap.low, tap.width, shift});
    for (unsigned bit = 0; tap.net->split && bit < tap.width; bit++)
        add_watch(body, tap.net->vars[tap.low + bit].id,
                  (struct watch){0, (uint32_t)channel, 0, 1, shift + bit});
}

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

static inline uint32_t first_watch(const struct vcd_body *body, const char *id, const char *end)
{
    if (end - id == 1)
        return body->by_character[*id & 127];
    return key_map_get(&body->by_key, key_of(id, (size_t)(end - id)));
}

static inline void mark(struct vcd_body *body, uint32_t channel)
{
    if (!body->channels[channel].changed)
        body->changed[body->changed_count++] = channel;
    body->channels[channel].changed = body->step_due = true;
}

/* A value may leave out leading digits: zeros, or more of a leading x or z. */
static inline bool take_bits(struct vcd_body *body, uint32_t first, const char *digits,
                             size_t length)
{
    const bool padded_unknown = levels[(uint8_t)*digits] == UNKNOWN;
    for (uint32_t index = body->dumping ? first : 0; index;) {
        const struct watch *w = &body->watches[index - 1];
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
            unknown |= ones(w->width) & ~ones((unsigned)present);
        struct channel *channel = &body->channels[w->channel];
        const uint64_t others = ~(ones(w->width) << w->shift);
        channel->value = (channel->value & others) | value << w->shift;
        channel->unknown = (channel->unknown & others) | unknown << w->shift;
        mark(body, w->channel);
        index = w->next;
    }
    return true;
}

static void take_real(struct vcd_body *body, uint32_t first, const char *digits)
{
    for (uint32_t index = body->dumping ? first : 0; index; index = body->watches[index - 1].next) {
        struct channel *channel = &body->channels[body->watches[index - 1].channel];
        channel->real = strtod(digits, NULL);
        memcpy(&channel->value, &channel->real, sizeof channel->value);
        channel->unknown = 0;
        mark(body, body->watches[index - 1].channel);
    }
}

static bool settle_time(struct vcd_body *body, struct pnl_error *error)
{
    const char *stamp = body->timestamp, *at = stamp;
    const uint64_t unit = body->unit_fs;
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
    if (overflows || time_ps > INT64_MAX / 32)
        return input_fail(body->input, stamp, error, "the time is past the limit of 80 hours");
    if ((int64_t)time_ps < body->time_ps)
        return input_fail(body->input, stamp, error, "time goes backwards here");
    body->time_ps = (int64_t)time_ps;
    return true;
}

static bool end_step(struct vcd_body *body, struct pnl_error *error)
{
    if (!settle_time(body, error))
        return false;
    body->on_step(body->context, body);
    while (body->changed_count)
        body->channels[body->changed[--body->changed_count]].changed = false;
    body->step_due = false;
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
    if (on || off) {
        body->dumping = on;
        body->step_due = true;
    }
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
    const uint32_t first = first_watch(body, id, id_end);
    if (first && (*at | 0x20) == 'r')
        take_real(body, first, at + 1);
    else if (first && (*at | 0x20) == 'b' &&
             (end == at + 1 || !take_bits(body, first, at + 1, (size_t)(end - at - 1))))
        return NULL;
    return id_end;
}

static bool read_chunk(struct vcd_body *body, struct pnl_error *error)
{
    const char *const stop = body->input->end;
    for (const char *at = body->input->at, *end; at < stop; at = end + 1) {
        const uint8_t first = (uint8_t)*at;
        end = word_end(at);
        if (body->in_comment) {
            body->in_comment = !is_word(at, end, "$end");
        } else if (first == '#') {
            if (body->step_due && !end_step(body, error))
                return false;
            body->timestamp = at + 1;
        } else if (levels[first] && end > at + 1) {
            const uint32_t watch = first_watch(body, at + 1, end);
            if (watch)
                take_bits(body, watch, at, 1);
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

bool vcd_body_read(struct vcd_body *body, bool *more, struct pnl_error *error)
{
    struct input *input = body->input;
    if (input->at == input->end && !input_next(input, error))
        return false;
    *more = input->at < input->end;
    /* The last step of a dump that was cut off may be only half there. */
    return *more ? read_chunk(body, error) : !body->step_due || input->cut || end_step(body, error);
}
