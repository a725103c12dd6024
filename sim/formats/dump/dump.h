/* dump.h: a source of signals and their changes: a file in any format, or a running simulator. */
#pragma once
#include "input.h"
#include "journal.h"
#include "link/link.h"

enum dump_clocking {
    DUMP_SIMULATED, /* Changes come at the times at which they happen. */
    DUMP_PER_CLOCK, /* A row for each period of a clock that is not among the signals. */
    DUMP_SAMPLED    /* On an outside analyser's clock, so an edge may be one sample off. */
};

/* The user's options for the file. */
struct dump_hints {
    const char *stream; /* The kind of a vector stream, or NULL. */
    unsigned bpc;       /* The colour depth of that stream, or 0. */
    int64_t sample_hz;  /* Or 0. */
};

struct dump;

/* A reader. A format for files is also a row of the table in dump.c. */
struct dump_format {
    /* Whether the file has this format, judged by its first chunk at dump->input.at. */
    bool (*recognizes)(const struct dump *dump);
    /* Declares the signals with signals_add(), and fills in the dump's other fields. */
    bool (*open)(struct dump *dump, struct pnl_error *error);
    /* Puts the next batch of changes, around ten thousand. `more` is false after the last. */
    bool (*read)(struct dump *dump, struct changes *changes, bool *more, struct pnl_error *error);
    /* Goes back to the first change. If NULL, the dump replays its start from a journal. */
    bool (*rewind)(struct dump *dump, struct pnl_error *error);
    /* Called after the last batch, before the verdict. May be NULL. */
    void (*conclude)(struct dump *dump);
    /* Also called after a failure. If NULL, `state` is passed to free(). */
    void (*close)(struct dump *dump);
    /* `read` may run on another thread: it changes only the dump's `input` and `state`. */
    bool can_read_ahead;
    /* The same run may come in another format, with other batch boundaries (VCD and FST). */
    bool has_equivalent_format;
};

struct dump {
    const char *name; /* For messages. */
    const struct dump_format *format;
    struct dump_hints hints;
    struct input input; /* Of a file. */
    void *state;        /* The reader's own. */

    /* Set by the reader. */
    struct signals signals;
    enum dump_clocking clocking;
    uint64_t unit_fs;       /* The time resolution: the timescale, or the period of its rows. */
    bool untimed;           /* `unit_fs` is only a default, so rates cannot be judged. */
    uint64_t vcd_tick_fs;   /* The time of #1, where GTKWave can open the file; else 0. */
    bool names_are_roles;   /* Each signal is a pin, named after its role. */
    bool is_our_bringup;    /* Waves of `panelsim bringup`, which show the link only in windows. */
    bool has_inner_clock;   /* Waves of our RTL, whose pixel clock is an input and no pin. */
    bool starts_with_frame; /* The first DE begins a frame. */
    struct pnl_link_request link; /* What the file says of its link. */
    struct pnl_findings findings; /* About the file itself. */

    struct journal *journal;  /* Only if the format has no `rewind`. */
    struct read_ahead *ahead; /* Or NULL. */
    bool last_pass, begun, ended;
};

/* Close the dump also after a failure. */
bool dump_open_file(struct dump *dump, const char *path, struct dump_hints hints,
                    struct pnl_error *error);

/* Opens a source that is not a file. The format's `open` finds `state` in the dump. */
bool dump_open_live(struct dump *dump, const char *name, const struct dump_format *format,
                    void *state, struct pnl_error *error);
void dump_close(struct dump *dump);

/* Reads one batch. Each pass over the dump needs a new `changes`. */
bool dump_read(struct dump *dump, struct changes *changes, bool *more, struct pnl_error *error);

/* Ends a pass early. Until then, another thread may own `input`. */
void dump_end_pass(struct dump *dump);

/* Whether a rewind would still be possible after reading more. */
bool dump_can_look_further(const struct dump *dump);

/* Starts another pass. In the `last` pass, nothing is kept for a rewind. */
bool dump_rewind(struct dump *dump, bool last, struct pnl_error *error);

/* For formats with rows: sets `clocking`, `unit_fs` and `untimed`. The user's sample rate overrides
 * `own_hz`, the file's, which may be 0. */
void dump_set_rows(struct dump *dump, enum dump_clocking clocking, int64_t own_hz);

/* When a row begins, at most LATEST_DUMP_PS. */
int64_t dump_row_ps(const struct dump *dump, uint64_t row);
