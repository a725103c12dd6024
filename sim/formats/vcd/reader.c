/* reader.c: follows the watched signals through a VCD's value changes, and passes over all others.
 */
#include "reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "formats/dump/levels.h"
#include "sieve.h"
#include "support/process.h"
#include "words.h"

struct vcd_body {
    struct input *input;
    struct changes *changes;
    struct timeline timeline;
    const char *timestamp; /* Not yet worked out, since most steps concern no channel. */
    struct stamps stamps;
    bool in_comment;
    bool sifts;
    unsigned sieve_edition; /* Of the watches that it was set up for. */
    struct sieve sieve;
};

static inline uint32_t first_watch(const struct changes *changes, const char *id)
{
    return changes_first_watch(changes, word_key(id));
}

static inline bool settle_time(struct vcd_body *body, struct pnl_error *error)
{
    const char *stamp = body->timestamp;
    if (!stamp)
        return true;
    body->timestamp = NULL;
    uint64_t time_ps = 0;
    if (!stamp_read(&body->stamps, &body->timeline, stamp, &time_ps))
        return input_fail(body->input, stamp, error, "'#%.*s' is not a time",
                          (int)(word_end(stamp) - stamp < 30 ? word_end(stamp) - stamp : 30),
                          stamp);
    if (time_ps > LATEST_DUMP_PS)
        return input_fail(body->input, stamp, error, "the time is past the limit of 80 hours");
    if ((int64_t)time_ps < body->changes->time_ps)
        return input_fail(body->input, stamp, error, "time goes backwards here");
    body->changes->time_ps = (int64_t)time_ps;
    return true;
}

/* Ends the step before, if it is due. */
static inline bool begin_step(struct vcd_body *body, const char *stamp, struct pnl_error *error)
{
    if (body->changes->step_due) {
        if (!settle_time(body, error))
            return false;
        timeline_deliver(&body->timeline, body->changes);
    }
    body->timestamp = stamp;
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
    const uint32_t first = first_watch(body->changes, id);
    if (first && (*at | 0x20) == 'r')
        changes_put_real(body->changes, word_key(id), strtod(at + 1, NULL));
    else if (first && (*at | 0x20) == 'b' &&
             (end == at + 1 || !levels_put(body->changes, first, at + 1, (size_t)(end - at - 1))))
        return NULL;
    return word_end(id);
}

/* The portable way, for any layout. Takes the words that begin before `stop`, and returns where
 * the next may; NULL after an error. */
static const char *read_words(struct vcd_body *body, const char *at, const char *stop,
                              struct pnl_error *error)
{
    const bool has_marks = timeline_has_marks(&body->timeline);
    for (const char *end; at < stop; at = end + 1) {
        const uint8_t first = (uint8_t)*at;
        end = word_end(at);
        if (body->in_comment) {
            body->in_comment = !is_word(at, end, "$end");
        } else if (first == '#') {
            if (!begin_step(body, at + 1, error))
                return NULL;
        } else if (levels[first] && end > at + 1) {
            const uint32_t watch = first_watch(body->changes, at + 1);
            if (watch && levels[first] == UNKNOWN)
                levels_put(body->changes, watch, at, 1);
            else if (watch)
                changes_set_known(body->changes, watch, levels[first] == HIGH);
            if (has_marks)
                timeline_take_mark(&body->timeline, body->changes, word_key(at + 1), *at);
        } else if (first == '$') {
            take_keyword(body, at, end);
        } else if (first > ' ') {
            const char kind = pnl_lower(*at), *word = end;
            end = kind == 'b' || kind == 'r' || kind == 's' || levels[first]
                      ? take_valued(body, at, end)
                      : NULL;
            if (!end) {
                input_fail(body->input, at, error, "'%.*s' is not a VCD value change",
                           (int)(word - at < 30 ? word - at : 30), at);
                return NULL;
            }
        }
    }
    return at;
}

static bool read_line_of(struct vcd_body *body, const char *piece, const char *id,
                         struct pnl_error *error)
{
    const char *line = id;
    while (line > piece && (uint8_t)line[-1] >= ' ')
        line--;
    return read_words(body, line, id, error);
}

static bool take_sifted(struct vcd_body *body, const char *piece, struct pnl_error *error)
{
    const struct sieve *sieve = &body->sieve;
    struct changes *changes = body->changes;
    unsigned stamp = 0;
    for (const struct sifted_change *c = sieve->changes, *end = c + sieve->count; c < end; c++) {
        const uint32_t watch = first_watch(changes, piece + c->id);
        if (!watch)
            continue;
        if (c->stamp != stamp && !begin_step(body, piece + c->stamp, error))
            return false;
        stamp = c->stamp;
        if (c->is_binary)
            changes_set_known(changes, watch, c->value);
        else if (!read_line_of(body, piece, piece + c->id, error))
            return false;
    }
    return sieve->last_stamp == stamp || begin_step(body, piece + sieve->last_stamp, error);
}

/* Takes about as many lines as the sieve can. Returns as read_words(). */
static const char *read_piece(struct vcd_body *body, const char *at, struct pnl_error *error)
{
    const size_t left = (size_t)(body->input->end - at),
                 most = left < SIEVE_PIECE ? left : SIEVE_PIECE;
    size_t size = most;
    while (size && (uint8_t)at[size - 1] >= ' ')
        size--;
    if (!size || body->in_comment || !sieve_sift(&body->sieve, at, size))
        return read_words(body, at, at + (size ? size : most), error);
    return take_sifted(body, at, error) ? at + size : NULL;
}

static bool read_chunk(struct vcd_body *body, struct pnl_error *error)
{
    const char *at = body->input->at, *const stop = body->input->end;
    if (body->sifts && body->sieve_edition != body->changes->edition)
        sieve_set_up(&body->sieve, &body->changes->by_id);
    body->sieve_edition = body->changes->edition;
    while (at && at < stop)
        at = body->sifts ? read_piece(body, at, error) : read_words(body, at, stop, error);
    body->input->at = stop;
    return at && settle_time(body, error);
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
    return *more ? read_chunk(body, error) : input->cut || begin_step(body, NULL, error);
}

static bool vcd_open(struct dump *dump, struct pnl_error *error)
{
    struct vcd_body *body = dump->state = must_allocate(1, sizeof *body);
    body->input = &dump->input;
    const bool ok = vcd_read_header(&dump->input, dump, &body->timeline, error);
    body->sifts = pnl_cpu_takes_vector_paths() && !timeline_has_marks(&body->timeline);
    return ok;
}

static bool vcd_rewind(struct dump *dump, struct pnl_error *error)
{
    struct vcd_body *body = dump->state;
    body->timestamp = NULL;
    body->in_comment = false;
    body->sieve_edition = 0;
    body->timeline.ila = (struct ila_marks){0};
    return input_rewind(&dump->input, error) && vcd_read_header(&dump->input, NULL, NULL, error);
}

const struct dump_format vcd_format = {.open = vcd_open,
                                       .read = vcd_read,
                                       .rewind = vcd_rewind,
                                       .runs_ahead = true,
                                       .has_twin_format = true};
