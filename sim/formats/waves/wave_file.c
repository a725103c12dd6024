#include "wave_file.h"

#include <stdlib.h>

#include "support/process.h"
#include "support/text.h"

static bool encode(void *context, void *bytes, size_t size, bool last)
{
    const struct wave_file *waves = context;
    return last ? waves->encoder->finish(waves->state)
                : waves->encoder->take(waves->state, bytes, size / sizeof(uint32_t));
}

static void release(struct wave_file *waves)
{
    waves->encoder->release(waves->state);
    free(waves);
}

struct wave_file *wave_file_start(FILE *file, enum wave_format format, const char *mark,
                                  const char *comment, struct pnl_error *error)
{
    /* A dollar sign could end a VCD comment, even in a VCD that is converted from the FST. */
    char *text = text_printable(comment);
    for (char *dollar = text; (dollar = strchr(dollar, '$'));)
        *dollar = '_';
    struct wave_file *waves = must_allocate(1, sizeof *waves);
    waves->time_ps = -1;
    waves->encoder = format == WAVE_FST ? fst_encoder() : vcd_encoder();
    waves->state = waves->encoder->start(file, mark, text);
    free(text);
    if (!waves->state) {
        free(waves);
        pnl_error_set(error, "cannot start a thread to write with");
        return NULL;
    }
    if (writer_start_sink(&waves->out, encode, waves, error))
        return waves;
    release(waves);
    return NULL;
}

/* The second thread has had no events yet, so this one may use the encoder. */
void wave_file_scope(struct wave_file *waves, bool leaves, const char *name)
{
    waves->encoder->scope(waves->state, leaves, name);
}

unsigned wave_file_declare(struct wave_file *waves, const char *name, unsigned width)
{
    if (waves->declared == WAVE_MAX_SIGNALS || width > WAVE_VALUE_BITS) {
        fprintf(stderr, "panelsim: the signal %s does not fit into wave_events.h\n", name);
        abort();
    }
    waves->encoder->declare(waves->state, name, width);
    return waves->declared++;
}

void wave_file_time(struct wave_file *waves, int64_t time_ps)
{
    wave_file_stored(waves, wave_store_time(wave_file_room(waves), &waves->time_ps, time_ps));
}

void wave_file_value(struct wave_file *waves, unsigned signal, uint32_t value)
{
    uint32_t *at = wave_file_room(waves);
    *at = wave_event(signal, value);
    wave_file_stored(waves, at + 1);
}

void wave_file_unknown(struct wave_file *waves, unsigned signal)
{
    wave_file_value(waves, WAVE_UNKNOWN, signal);
}

void wave_file_real(struct wave_file *waves, unsigned signal, double value)
{
    /* Nine digits, so that each format holds the same number. */
    char text[32];
    snprintf(text, sizeof text, "%.9g", value);
    value = strtod(text, NULL);
    uint32_t *at = wave_file_room(waves);
    *at = wave_event(WAVE_REAL, signal);
    memcpy(at + 1, &value, sizeof value);
    wave_file_stored(waves, at + 1 + WAVE_PAYLOAD_EVENTS);
}

bool wave_file_finish(struct wave_file *waves, const char *name, struct pnl_error *error)
{
    const bool ok = writer_finish(&waves->out, name, error);
    release(waves);
    return ok;
}
