/* change_log.h: value changes and time steps, recorded in a buffer to be replayed later.
 * read_ahead.c passes the buffers to another thread, and journal.c keeps them for a second pass. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum { CHANGE_LOG_RECORDS = 1 << 13 }; /* In one buffer. */

/* Sets `width` bits of the target, and may then end a time step. */
struct change_record {
    uint64_t value, unknown;
    int64_t time_ps;  /* This and `dumping` are valid only if `ends_step` is set. */
    uint32_t target;  /* A channel or a signal, as the log's owner chooses. */
    uint8_t position; /* The lowest bit in a channel, or the 64-bit word of a signal. */
    uint8_t width;    /* 0 in a record that only ends a step. */
    bool ends_step, dumping;
};

struct change_log {
    struct change_record *next, *end;
    bool step_is_open; /* The record before `next` exists and does not end a step. */
    /* Takes the full buffer, and calls change_log_use() with an empty one. */
    void (*on_full)(struct change_log *log);
};

static inline void change_log_use(struct change_log *log,
                                  struct change_record buffer[CHANGE_LOG_RECORDS])
{
    log->next = buffer;
    log->end = buffer + CHANGE_LOG_RECORDS;
    log->step_is_open = false;
}

static inline void change_log_add(struct change_log *log, uint32_t target, unsigned position,
                                  unsigned width, uint64_t value, uint64_t unknown)
{
    if (log->next == log->end)
        log->on_full(log);
    struct change_record *record = log->next++;
    record->value = value;
    record->unknown = unknown;
    record->target = target;
    record->position = (uint8_t)position;
    record->width = (uint8_t)width;
    record->ends_step = false;
    log->step_is_open = true;
}

static inline void change_log_end_step(struct change_log *log, int64_t time_ps, bool dumping)
{
    if (!log->step_is_open)
        change_log_add(log, 0, 0, 0, 0, 0);
    struct change_record *last = log->next - 1;
    last->time_ps = time_ps;
    last->ends_step = true;
    last->dumping = dumping;
    log->step_is_open = false;
}
