#include "simulation.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/quantity.h"
#include "child.h"
#include "messages.h"
#include "support/platform.h"
#include "support/process.h"

enum {
    BLOCK_BYTES = sizeof(struct wire_block) + WIRE_BLOCK_RECORDS * sizeof(struct wire_record),
    BUFFER_BYTES = 2 * BLOCK_BYTES,
    VIDEO_BYTES = 32768,
    PIPE_BYTES = 256 << 10,
    SHUTDOWN_MS = 5000
};

void stimulus_add_clock(struct stimulus *stimulus, const struct pnl_clock *clock, unsigned bit,
                        unsigned inverse_bit)
{
    const struct pnl_clock_walk w = pnl_clock_walk_from(clock, 0, 1);
    stimulus->clocks[stimulus->plan.clock_count++] = (struct wire_clock){
        w.time_ps, w.step_ps, w.remainder, w.step_remainder, w.divisor, bit, inverse_bit};
}

void stimulus_add_drive(struct pool *pool, struct stimulus *stimulus, struct wire_drive drive)
{
    POOL_APPEND(pool, stimulus->drives, stimulus->plan.drive_count, drive);
    for (struct wire_drive *at = stimulus->drives + stimulus->plan.drive_count - 1;
         at > stimulus->drives && at[-1].time_ps > drive.time_ps; at--) {
        at[0] = at[-1];
        at[-1] = drive;
    }
}

static bool put(int file, const void *items, size_t count, size_t size)
{
    return !count || write(file, items, count * size) == (ssize_t)(count * size);
}

static int plan_file(const struct build *build, const struct stimulus *stimulus)
{
    struct wire_plan plan = stimulus->plan;
    plan.signal_count = (uint32_t)build->signal_count;
    const int file = platform_memory_file();
    if (file >= 0 && put(file, &plan, 1, sizeof plan) &&
        put(file, stimulus->clocks, plan.clock_count, sizeof *stimulus->clocks) &&
        put(file, stimulus->drives, plan.drive_count, sizeof *stimulus->drives) &&
        put(file, build->signals, plan.signal_count, sizeof *build->signals) &&
        lseek(file, 0, SEEK_SET) == 0)
        return file;
    if (file >= 0)
        close(file);
    return -1;
}

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* We keep the read ends of the simulator's input pipes open, so that a write never raises
 * SIGPIPE. */
bool simulation_start(struct simulation *simulation, const struct build *build,
                      const struct stimulus *stimulus, struct simulation_settings settings,
                      struct pnl_error *error)
{
    struct simulation *s = simulation;
    struct pool *pool = &build->workspace->pool;
    struct names words = {0};
    int output[2] = {-1, -1}, plan = plan_file(build, stimulus);
    *s = (struct simulation){.build = build,
                             .settings = settings,
                             .commands = {-1, -1},
                             .video = {-1, -1},
                             .buffer = must_allocate(BUFFER_BYTES, 1),
                             .video_buffer = must_allocate(VIDEO_BYTES, 1)};
    names_add_all(pool, &words, build->command.items);
    names_add_all(pool, &words, settings.arguments.items);
    if (plan >= 0 && platform_pipe(output) && platform_pipe(s->commands) &&
        platform_pipe(s->video)) {
        const int fds[WIRE_FDS] = {-1, output[1], output[1], plan, s->commands[0], s->video[0]};
        if (!build->settings.traced) /* A wide pipe would let waves run far past the verdict. */
            platform_widen_pipe(output[0], PIPE_BYTES);
        fcntl(s->video[1], F_SETFL, O_NONBLOCK);
        fcntl(s->commands[1], F_SETFL, O_NONBLOCK);
        s->child = child_start(words.items, build->folder, fds, error);
    } else {
        pnl_error_set(error, "cannot start the simulation: %s", strerror(errno));
    }
    s->output = output[0];
    close_end(&output[1]);
    close_end(&plan);
    return s->child > 0;
}

static void send_video(struct simulation *s)
{
    if (s->video_start == s->video_end) {
        s->video_start = 0;
        s->video_end =
            s->settings.more_video(s->settings.video_context, s->video_buffer, VIDEO_BYTES);
    }
    const ssize_t size =
        write(s->video[1], s->video_buffer + s->video_start, s->video_end - s->video_start);
    s->video_start += size > 0 ? (size_t)size : 0;
}

/* Waits briefly for more output. False at end of file. */
static bool fill(struct simulation *s)
{
    struct pollfd ends[] = {{s->output, POLLIN, 0}, {s->video[1], POLLOUT, 0}};
    memmove(s->buffer, s->buffer + s->start, s->end - s->start);
    s->end -= s->start;
    s->start = 0;
    if (poll(ends, s->settings.more_video ? 2 : 1, 50) <= 0)
        return true;
    if (s->settings.more_video && ends[1].revents)
        send_video(s);
    const ssize_t size =
        ends[0].revents ? read(s->output, s->buffer + s->end, BUFFER_BYTES - s->end) : -1;
    s->end += size > 0 ? (size_t)size : 0;
    return size != 0;
}

static void end_line(struct simulation *s)
{
    s->line[s->line_length] = '\0';
    s->line_length = 0;
    messages_take(s, s->line);
}

/* Handles the text before the next block. Returns whether that block has arrived in full. */
static bool find_block(struct simulation *s, struct wire_block *block)
{
    for (; s->start < s->end; s->start++) {
        const uint8_t letter = s->buffer[s->start];
        if (!letter) {
            if (s->end - s->start < sizeof *block)
                return false;
            memcpy(block, s->buffer + s->start, sizeof *block);
            if (!memcmp(block->magic, WIRE_MAGIC, sizeof block->magic) &&
                block->count <= WIRE_BLOCK_RECORDS)
                return s->end - s->start >=
                       sizeof *block + block->count * sizeof(struct wire_record);
        } else if (letter != '\n') {
            s->line[s->line_length++] = (char)letter;
        }
        if (letter == '\n' || s->line_length == sizeof s->line - 1)
            end_line(s);
    }
    return false;
}

static const struct wire_record *take_block(struct simulation *s, const struct wire_block *block)
{
    const size_t size = block->count * sizeof(struct wire_record);
    uint8_t *records = s->buffer + s->start + sizeof *block;
    const size_t misalignment = s->start % sizeof(struct wire_record); /* Text may precede it. */
    s->start += sizeof *block + size;
    return misalignment ? memmove(records - misalignment, records, size) : (void *)records;
}

static void note_hang(struct simulation *s)
{
    pnl_findings_add(
        &s->findings, PNL_CODE_DESIGN_HUNG, s->time_ps,
        "Simulated time stood still for %s s of real time, soon after this point. Look for "
        "a loop with no delay in it; for a very slow design, raise --hang-limit.",
        pnl_format_decimal(s->settings.hang_limit_ms, 3).text);
    s->failed = s->ended = true;
    child_kill(s->child);
    s->child = 0;
}

bool simulation_read(struct simulation *simulation, const struct wire_record **records,
                     size_t *count, struct pnl_error *error)
{
    struct simulation *s = simulation;
    struct wire_block block;
    *count = 0;
    for (int64_t waited_ms = 0, then_ms = wall_ms(); !s->ended && !process_interrupt();) {
        if (s->settings.on_wait)
            s->settings.on_wait(s->settings.context);
        if (find_block(s, &block)) {
            *records = take_block(s, &block);
            *count = block.count;
            s->time_ps = block.time_ps;
            messages_end_block(s, (enum wire_state)block.state);
            break;
        }
        if (!fill(s)) {
            if (s->line_length)
                end_line(s);
            messages_of_exit(s, child_kill(s->child));
            s->child = 0;
        }
        /* A long gap means that this process was suspended. */
        const int64_t now_ms = wall_ms();
        waited_ms += now_ms - then_ms < 1000 ? now_ms - then_ms : 0;
        then_ms = now_ms;
        if (!s->ended && waited_ms >= s->settings.hang_limit_ms)
            note_hang(s);
    }
    return *s->refusal.message ? PNL_FAIL(error, "%s", s->refusal.message)
                               : process_may_continue(error);
}

void simulation_drive(struct simulation *simulation, unsigned bit, bool level)
{
    const struct wire_drive drive = {0, bit, level};
    put(simulation->commands[1], &drive, 1, sizeof drive);
}

void simulation_stop(struct simulation *simulation, bool gently)
{
    struct simulation *s = simulation;
    if (!s->buffer)
        return;
    close_end(&s->commands[1]);
    const int64_t until_ms = wall_ms() + SHUTDOWN_MS;
    struct wire_block block;
    while (gently && s->child > 0 && !process_interrupt() && wall_ms() < until_ms) {
        if (find_block(s, &block))
            take_block(s, &block);
        else if (!fill(s))
            break;
    }
    if (s->child > 0)
        child_kill(s->child);
    close_end(&s->output);
    close_end(&s->commands[0]);
    close_end(&s->video[0]);
    close_end(&s->video[1]);
    free(s->buffer);
    free(s->video_buffer);
    s->buffer = NULL;
}
