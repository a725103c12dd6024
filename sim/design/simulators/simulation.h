/* simulation.h: one run of a built design: its inputs go in, and its outputs and messages come out.
 */
#pragma once
#include <sys/types.h>

#include "base/clock.h"
#include "build.h"
#include "design/harness/wire.h"

/* The clocks and input changes of a run. A zeroed stimulus holds all inputs low. */
struct stimulus {
    struct wire_plan plan;
    struct wire_clock clocks[WIRE_MAX_CLOCKS];
    struct wire_drive *drives;
};

/* The clock starts low. */
void stimulus_add_clock(struct stimulus *stimulus, const struct pnl_clock *clock, unsigned bit,
                        unsigned inverse_bit);
/* If two drives have the same time and bit, the one added later wins. */
void stimulus_add_drive(struct pool *pool, struct stimulus *stimulus, struct wire_drive drive);

struct simulation_settings {
    int64_t hang_limit_ms;
    struct names arguments; /* Appended to the build's command. */
    bool quiet;             /* Discard what the design prints. */
    /* Called with each line that the simulator prints. May be NULL. */
    void (*on_line)(void *context, const char *line);
    /* Called while waiting, at least ten times a second. May be NULL. */
    void (*on_wait)(void *context);
    /* Fills a buffer with the next bytes for WIRE_VIDEO_FD, and returns their count. May be
     * NULL. */
    size_t (*more_video)(void *context, uint8_t *buffer, size_t room);
    void *context, *video_context; /* The second is for more_video(). */
};

struct simulation {
    const struct build *build;
    struct simulation_settings settings;
    struct pnl_findings findings; /* Reported by the cell models and the design. */
    int64_t time_ps;              /* At the end of the last block. */
    bool ended, failed;           /* failed: the design reported an error, or hung. */

    pid_t child;
    int output, commands[2], video[2];
    uint8_t *buffer, *video_buffer;
    size_t start, end, video_start, video_end;
    char line[1024], last_line[1024], error_line[1024];
    size_t line_length;
    bool error_pending;
    struct pnl_error refusal;
};

/* Call simulation_stop() even after a failure. */
bool simulation_start(struct simulation *simulation, const struct build *build,
                      const struct stimulus *stimulus, struct simulation_settings settings,
                      struct pnl_error *error);

/* Reads the next block, which may have no records. They are valid until the next call. Fails after
 * an interrupt, or if a memory file is missing. */
bool simulation_read(struct simulation *simulation, const struct wire_record **records,
                     size_t *count, struct pnl_error *error);

/* Changes an input as soon as possible. */
void simulation_drive(struct simulation *simulation, unsigned bit, bool level);

/* With `gently`, the simulator has time to run its final blocks and close its files. */
void simulation_stop(struct simulation *simulation, bool gently);
