/* wire.h: what passes between panelsim and the simulator that it starts. Both are on one machine.
 *
 * The simulator reads a plan, then its clocks, drives and signals, from WIRE_PLAN_FD. Later drives
 * come on WIRE_COMMAND_FD, whose end is the request to stop. Its standard output carries blocks of
 * records; whatever stands between them was printed before the end of the next block.
 *
 * WIRE_VIDEO_FD carries the video that we send: toggles if the plan says so, or else the rows that
 * pnl_dut_bench reads. */
#pragma once
#include <stdint.h>

enum { WIRE_PLAN_FD = 3, WIRE_COMMAND_FD, WIRE_VIDEO_FD, WIRE_FDS };

enum {
    WIRE_MAX_CLOCKS = 8,
    WIRE_INPUT_WORDS = 256,
    WIRE_OUTPUT_WORDS = 60, /* A second set of words marks the bits that are x or z. */
    WIRE_BLOCK_RECORDS = 8192
};

struct wire_plan {
    int64_t end_ps;
    uint32_t clock_count, drive_count, signal_count, has_toggles;
};

/* An input bit that toggles at each step. The time fields are those of struct pnl_clock_walk. */
struct wire_clock {
    int64_t time_ps, step_ps;
    uint64_t remainder, step_remainder, divisor;
    uint32_t bit, inverse_bit; /* Equal for a single-ended clock. */
};

struct wire_drive {
    int64_t time_ps;
    uint32_t bit, level;
};

/* Input bits that change, in one word of the inputs. Toggles come in order of time, without end. */
struct wire_toggle {
    int64_t time_ps;
    uint32_t word, bits;
};

/* For VPI: a signal, and where its bits lie among the inputs or the outputs. */
struct wire_signal {
    char name[244];
    uint32_t is_input, first_bit, width;
};

enum wire_state { WIRE_RUNNING, WIRE_STOPPED, WIRE_FINISHED };

#define WIRE_MAGIC "\0pnl\1\2\3"

struct wire_block {
    char magic[8];
    int64_t time_ps; /* The block has all changes up to this time. */
    uint32_t count, state;
};

/* After a delay in picoseconds, one output word takes a new value. Records with a delay of 0 are
 * simultaneous. A record for the word WIRE_SKIP holds the high bits of a longer delay. */
struct wire_record {
    uint32_t value, head;
};

enum { WIRE_DELAY_BITS = 25, WIRE_DELAY_SHIFT = 7, WIRE_SKIP = 127 };

static inline uint32_t wire_head(uint32_t delay_ps, uint32_t word)
{
    return delay_ps << WIRE_DELAY_SHIFT | word;
}

static inline uint32_t wire_word(struct wire_record record)
{
    return record.head & WIRE_SKIP;
}

static inline int64_t wire_delay_ps(struct wire_record record)
{
    return wire_word(record) == WIRE_SKIP ? (int64_t)record.value << WIRE_DELAY_BITS
                                          : record.head >> WIRE_DELAY_SHIFT;
}
