/* stage.h: the harness, which is the simulator's end of wire.h. It drives the inputs and records
 * the outputs. Each run compiles this folder with the simulator's own tools, as C or as C++. */
#pragma once
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "wire.h"

enum { HARNESS_TOGGLES = 2048 };

static struct {
    struct wire_plan plan;
    struct wire_clock clocks[WIRE_MAX_CLOCKS];
    struct wire_drive *drive; /* The next drive. The list ends with one at INT64_MAX. */
    struct wire_signal *signals;
    struct wire_toggle toggles[HARNESS_TOGGLES];
    struct wire_toggle *toggle; /* The next one, at INT64_MAX if there is none. */
    int64_t now_ps, sent_ps;
    uint32_t inputs[WIRE_INPUT_WORDS], sent[2 * WIRE_OUTPUT_WORDS];
    uint32_t count;
    struct wire_block block;
    struct wire_record records[WIRE_BLOCK_RECORDS];
} harness;

static inline void *harness_read(void *into, size_t size)
{
    if (!into || (size && read(WIRE_PLAN_FD, into, size) != (ssize_t)size)) {
        fputs("This program is run by 'panelsim sim --dut'.\n", stderr);
        exit(2);
    }
    return into;
}

static inline void harness_read_toggles(void)
{
    char *at = (char *)harness.toggles;
    size_t missing = sizeof harness.toggles;
    for (ssize_t done = 0; harness.plan.has_toggles && missing; at += done, missing -= (size_t)done)
        if ((done = read(WIRE_VIDEO_FD, at, missing)) <= 0)
            break;
    harness.toggle = harness.toggles;
    if (missing)
        harness.toggle->time_ps = INT64_MAX;
}

static inline void harness_open(void)
{
    const struct wire_plan *plan = &harness.plan;
    harness_read(&harness.plan, sizeof harness.plan);
    harness_read(harness.clocks, plan->clock_count * sizeof *harness.clocks);
    const size_t drives = plan->drive_count * sizeof *harness.drive,
                 signals = plan->signal_count * sizeof *harness.signals;
    harness.drive =
        (struct wire_drive *)harness_read(malloc(drives + sizeof *harness.drive), drives);
    harness.drive[plan->drive_count].time_ps = INT64_MAX;
    harness.signals = (struct wire_signal *)harness_read(malloc(signals + 1), signals);
    harness_read_toggles();
    memcpy(harness.block.magic, WIRE_MAGIC, sizeof harness.block.magic);
    setvbuf(stdout, NULL, _IOLBF, 0);
}

static inline void harness_set(uint32_t bit, uint32_t level)
{
    harness.inputs[bit / 32] = (harness.inputs[bit / 32] & ~(1U << bit % 32)) | level << bit % 32;
}

/* The time of the next input change, or of the end of the run. */
static inline int64_t harness_next_ps(void)
{
    int64_t next =
        harness.drive->time_ps < harness.plan.end_ps ? harness.drive->time_ps : harness.plan.end_ps;
    next = harness.toggle->time_ps < next ? harness.toggle->time_ps : next;
    for (uint32_t i = 0; i < harness.plan.clock_count; i++)
        next = harness.clocks[i].time_ps < next ? harness.clocks[i].time_ps : next;
    return next;
}

static inline void harness_apply_drives(void)
{
    for (; harness.drive->time_ps <= harness.now_ps; harness.drive++)
        harness_set(harness.drive->bit, harness.drive->level);
    while (harness.toggle->time_ps <= harness.now_ps) {
        harness.inputs[harness.toggle->word] ^= harness.toggle->bits;
        if (++harness.toggle == harness.toggles + HARNESS_TOGGLES)
            harness_read_toggles();
    }
}

static inline void harness_advance(int64_t time_ps)
{
    harness.now_ps = time_ps;
    harness_apply_drives();
    for (uint32_t i = 0; i < harness.plan.clock_count; i++) {
        struct wire_clock *clock = &harness.clocks[i];
        if (clock->time_ps != time_ps)
            continue;
        harness.inputs[clock->bit / 32] ^= 1U << clock->bit % 32;
        if (clock->inverse_bit != clock->bit)
            harness.inputs[clock->inverse_bit / 32] ^= 1U << clock->inverse_bit % 32;
        clock->remainder += clock->step_remainder;
        const int carry = clock->remainder >= clock->divisor;
        clock->remainder -= carry ? clock->divisor : 0;
        clock->time_ps += clock->step_ps + carry;
    }
}

static inline void harness_put(uint32_t word, uint32_t value)
{
    const uint64_t delay_ps = (uint64_t)(harness.now_ps - harness.sent_ps);
    if (delay_ps >> WIRE_DELAY_BITS) {
        harness.records[harness.count].value = (uint32_t)(delay_ps >> WIRE_DELAY_BITS);
        harness.records[harness.count++].head = wire_head(0, WIRE_SKIP);
    }
    harness.records[harness.count].value = harness.sent[word] = value;
    harness.records[harness.count++].head = wire_head((uint32_t)delay_ps, word);
    harness.sent_ps = harness.now_ps;
}

/* Records those of `count` output words, starting at `first`, that have changed. */
static inline void harness_record(const uint32_t *words, uint32_t first, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (words[i] != harness.sent[first + i])
            harness_put(first + i, words[i]);
}

static inline int harness_is_full(void)
{
    return harness.count > WIRE_BLOCK_RECORDS - 4 * WIRE_OUTPUT_WORDS;
}

/* Sends the block, and applies any drives that have arrived. Returns whether to continue. */
static inline int harness_flush(enum wire_state state)
{
    const char *at = (const char *)&harness.block;
    size_t size = sizeof harness.block + harness.count * sizeof *harness.records;
    harness.block.time_ps = harness.now_ps;
    harness.block.count = harness.count;
    harness.block.state = state;
    harness.count = 0;
    fflush(stdout);
    for (ssize_t done = 0; size; at += done, size -= (size_t)done)
        if ((done = write(STDOUT_FILENO, at, size)) <= 0)
            return 0;
    struct pollfd commands = {WIRE_COMMAND_FD, POLLIN, 0};
    for (struct wire_drive drive; poll(&commands, 1, 0) > 0; harness_set(drive.bit, drive.level))
        if (read(WIRE_COMMAND_FD, &drive, sizeof drive) != (ssize_t)sizeof drive)
            return 0;
    return 1;
}
