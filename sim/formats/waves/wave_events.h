/* wave_events.h: waves as 32-bit events, which an encoder turns into a file. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { WAVE_MAX_SIGNALS = 90, WAVE_VALUE_BITS = 24 };

/* An event's low byte is a signal's number, and its other bits are the new value. These low bytes
 * are special. Time starts at -1 ps, so that the first step can lead to 0. */
enum wave_kind {
    WAVE_UNKNOWN = 252, /* The value is a signal, which becomes x. */
    WAVE_REAL,          /* The value is a signal. A double follows. */
    WAVE_LONG_STEP,     /* The step follows, as an int64_t. */
    WAVE_STEP           /* The value is the picoseconds since the last step; never 0. */
};

/* The size of what follows WAVE_REAL and WAVE_LONG_STEP. */
enum { WAVE_PAYLOAD_EVENTS = 2 };

static inline uint32_t wave_event(unsigned signal_or_kind, uint32_t value)
{
    return value << 8 | signal_or_kind;
}

/* Stores the step from `last_ps`, if time has moved on. Returns where the next event goes. */
static inline uint32_t *wave_store_time(uint32_t *at, int64_t *last_ps, int64_t time_ps)
{
    const int64_t step_ps = time_ps - *last_ps;
    if (step_ps <= 0)
        return at;
    *last_ps = time_ps;
    if (step_ps < 1 << WAVE_VALUE_BITS) {
        *at = wave_event(WAVE_STEP, (uint32_t)step_ps);
        return at + 1;
    }
    *at = WAVE_LONG_STEP;
    memcpy(at + 1, &step_ps, sizeof step_ps);
    return at + 1 + WAVE_PAYLOAD_EVENTS;
}

static inline int64_t wave_long_step_of(const uint32_t *event)
{
    int64_t step_ps;
    memcpy(&step_ps, event + 1, sizeof step_ps);
    return step_ps;
}

static inline double wave_real_of(const uint32_t *event)
{
    double value;
    memcpy(&value, event + 1, sizeof value);
    return value;
}

/* A file format. A function that returns false has failed to write, and has set errno. */
struct wave_encoder {
    /* `comment` is one line, with no dollar sign. NULL if a thread cannot be started. */
    void *(*start)(FILE *file, const char *mark, const char *comment);
    /* Ends the scope before it, if `leaves` is set. A NULL `name` ends the definitions. */
    void (*scope)(void *state, bool leaves, const char *name);
    /* Signals are numbered from 0. A `width` of 0 declares a real. */
    void (*declare)(void *state, const char *name, unsigned width);
    bool (*take)(void *state, const uint32_t *events, size_t count);
    bool (*finish)(void *state);
    void (*release)(void *state);
};

/* Each has a time unit of 1 ps. */
const struct wave_encoder *vcd_encoder(void);
const struct wave_encoder *fst_encoder(void);
