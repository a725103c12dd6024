/* wave_file.h: writes waves. The caller stores events, and a second thread encodes them. */
#pragma once
#include "support/writer.h"
#include "wave_events.h"
#include "wave_format.h"

struct wave_file {
    struct writer out; /* Of events. `out.stopped` is set as soon as a write fails. */
    int64_t time_ps;   /* Of the last step. */

    const struct wave_encoder *encoder;
    void *state;
    unsigned declared;
};

/* `mark` follows our name and version in the header: BRINGUP_MARK, or empty. `comment` may be any
 * text. NULL on failure. */
struct wave_file *wave_file_start(FILE *file, enum wave_format format, const char *mark,
                                  const char *comment, struct pnl_error *error);

/* Ends the scope before it, if `leaves` is set. A NULL `name` ends the definitions. */
void wave_file_scope(struct wave_file *waves, bool leaves, const char *name);

/* Returns the signal's number. `width` is at most WAVE_VALUE_BITS, and 0 declares a real. */
unsigned wave_file_declare(struct wave_file *waves, const char *name, unsigned width);

/* Call it before the first change. A time earlier than the last is ignored. */
void wave_file_time(struct wave_file *waves, int64_t time_ps);

void wave_file_value(struct wave_file *waves, unsigned signal, uint32_t value);
void wave_file_unknown(struct wave_file *waves, unsigned signal);
void wave_file_real(struct wave_file *waves, unsigned signal, double value);

/* Writes the rest and frees `waves`; the file stays open. `name` is for the error. */
bool wave_file_finish(struct wave_file *waves, const char *name, struct pnl_error *error);

/* For hot loops that store events themselves. They may write up to WRITER_SLACK bytes at the
 * result, and then pass the end to wave_file_stored(). */
static inline uint32_t *wave_file_room(struct wave_file *waves)
{
    writer_make_room(&waves->out);
    return (uint32_t *)(void *)waves->out.at;
}

static inline void wave_file_stored(struct wave_file *waves, uint32_t *end)
{
    waves->out.at = (char *)end;
}
