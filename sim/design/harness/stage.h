/* stage.h: the harness, which is the simulator's end of wire.h. It drives the inputs and records
 * the outputs. Each run compiles this folder with the simulator's own tools, as C or as C++. */
#pragma once
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "wire.h"

static struct {
    struct wire_plan plan;
    struct wire_clock clocks[WIRE_MOST_CLOCKS];
    struct wire_drive *drive; /* The next drive. The list ends with one at INT64_MAX. */
    struct wire_signal *signals;
    int64_t now_ps, sent_ps;
    uint32_t inputs[WIRE_INPUT_WORDS], sent[2 * WIRE_OUTPUT_WORDS];
    uint32_t count;
    struct wire_block block;
    struct wire_record records[WIRE_BLOCK_RECORDS];
} stage;

static inline void *stage_read(void *into, size_t size)
{
    if (!into || (size && read(WIRE_PLAN_FD, into, size) != (ssize_t)size)) {
        fputs("This program is run by 'panelsim sim --dut'.\n", stderr);
        exit(2);
    }
    return into;
}

static inline void stage_open(void)
{
    const struct wire_plan *plan = &stage.plan;
    stage_read(&stage.plan, sizeof stage.plan);
    stage_read(stage.clocks, plan->clock_count * sizeof *stage.clocks);
    const size_t drives = plan->drive_count * sizeof *stage.drive,
                 signals = plan->signal_count * sizeof *stage.signals;
    stage.drive = (struct wire_drive *)stage_read(malloc(drives + sizeof *stage.drive), drives);
    stage.drive[plan->drive_count].time_ps = INT64_MAX;
    stage.signals = (struct wire_signal *)stage_read(malloc(signals + 1), signals);
    memcpy(stage.block.magic, WIRE_MAGIC, sizeof stage.block.magic);
    setvbuf(stdout, NULL, _IOLBF, 0);
}

static inline void stage_set(uint32_t bit, uint32_t level)
{
    stage.inputs[bit / 32] = (stage.inputs[bit / 32] & ~(1U << bit % 32)) | level << bit % 32;
}

/* The time of the next input change, or of the end of the run. */
static inline int64_t stage_next_ps(void)
{
    int64_t next =
        stage.drive->time_ps < stage.plan.end_ps ? stage.drive->time_ps : stage.plan.end_ps;
    for (uint32_t i = 0; i < stage.plan.clock_count; i++)
        next = stage.clocks[i].time_ps < next ? stage.clocks[i].time_ps : next;
    return next;
}

static inline void stage_apply_drives(void)
{
    for (; stage.drive->time_ps <= stage.now_ps; stage.drive++)
        stage_set(stage.drive->bit, stage.drive->level);
}

static inline void stage_advance(int64_t time_ps)
{
    stage.now_ps = time_ps;
    stage_apply_drives();
    for (uint32_t i = 0; i < stage.plan.clock_count; i++) {
        struct wire_clock *clock = &stage.clocks[i];
        if (clock->time_ps != time_ps)
            continue;
        stage.inputs[clock->bit / 32] ^= 1U << clock->bit % 32;
        if (clock->inverse_bit != clock->bit)
            stage.inputs[clock->inverse_bit / 32] ^= 1U << clock->inverse_bit % 32;
        clock->remainder += clock->step_remainder;
        const int carry = clock->remainder >= clock->divisor;
        clock->remainder -= carry ? clock->divisor : 0;
        clock->time_ps += clock->step_ps + carry;
    }
}

static inline void stage_put(uint32_t word, uint32_t value)
{
    const uint64_t delay_ps = (uint64_t)(stage.now_ps - stage.sent_ps);
    if (delay_ps >> WIRE_DELAY_BITS) {
        stage.records[stage.count].value = (uint32_t)(delay_ps >> WIRE_DELAY_BITS);
        stage.records[stage.count++].head = wire_head(0, WIRE_SKIP);
    }
    stage.records[stage.count].value = stage.sent[word] = value;
    stage.records[stage.count++].head = wire_head((uint32_t)delay_ps, word);
    stage.sent_ps = stage.now_ps;
}

/* Records those of `count` output words, starting at `first`, that have changed. */
static inline void stage_record(const uint32_t *words, uint32_t first, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (words[i] != stage.sent[first + i])
            stage_put(first + i, words[i]);
}

static inline int stage_is_full(void)
{
    return stage.count > WIRE_BLOCK_RECORDS - 4 * WIRE_OUTPUT_WORDS;
}

/* Sends the block, and applies any drives that have arrived. Returns whether to continue. */
static inline int stage_flush(enum wire_state state)
{
    const char *at = (const char *)&stage.block;
    size_t size = sizeof stage.block + stage.count * sizeof *stage.records;
    stage.block.time_ps = stage.now_ps;
    stage.block.count = stage.count;
    stage.block.state = state;
    stage.count = 0;
    fflush(stdout);
    for (ssize_t done = 0; size; at += done, size -= (size_t)done)
        if ((done = write(STDOUT_FILENO, at, size)) <= 0)
            return 0;
    struct pollfd commands = {WIRE_COMMAND_FD, POLLIN, 0};
    for (struct wire_drive drive; poll(&commands, 1, 0) > 0; stage_set(drive.bit, drive.level))
        if (read(WIRE_COMMAND_FD, &drive, sizeof drive) != (ssize_t)sizeof drive)
            return 0;
    return 1;
}
