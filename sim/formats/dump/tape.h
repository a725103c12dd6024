/* tape.h: what a reader sets and delivers, written down for a follower on another thread. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* Sets some bits of a channel, and may then end a step. */
struct record {
    uint64_t value, unknown; /* In their place in the channel. */
    int64_t time_ps;         /* Where it `ends_step`, as is `dumping`. */
    uint32_t channel;
    uint8_t shift, width; /* A width of 0 sets nothing. */
    bool ends_step, dumping;
};

struct tape {
    struct record *next, *end;
    bool step_is_open; /* The record before `next` is there, and ends no step. */
    /* Gives `next` and `end` more room. */
    void (*on_full)(struct tape *tape);
};

static inline void tape_add(struct tape *tape, uint32_t channel, unsigned shift, unsigned width,
                            uint64_t value, uint64_t unknown)
{
    if (tape->next == tape->end)
        tape->on_full(tape);
    struct record *record = tape->next++;
    record->value = value;
    record->unknown = unknown;
    record->channel = channel;
    record->shift = (uint8_t)shift;
    record->width = (uint8_t)width;
    record->ends_step = false;
    tape->step_is_open = true;
}

static inline void tape_end_step(struct tape *tape, int64_t time_ps, bool dumping)
{
    if (!tape->step_is_open)
        tape_add(tape, 0, 0, 0, 0, 0);
    struct record *last = tape->next - 1;
    last->time_ps = time_ps;
    last->ends_step = true;
    last->dumping = dumping;
    tape->step_is_open = false;
}
