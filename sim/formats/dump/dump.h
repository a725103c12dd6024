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

/* What the user says of the file. */
struct dump_hints {
    const char *stream; /* The kind of a vector stream, or NULL ... */
    unsigned bpc;       /* ... and the depth of its pixels, or 0. */
    int64_t sample_hz;  /* Or 0. */
};

struct dump;

/* A reader. A format for files is also a row of the table in dump.c. */
struct dump_format {
    /* Whether the file is of this format, by its first chunk, from dump->input.at. */
    bool (*recognizes)(const struct dump *dump);
    /* Declares the signals with signals_add(), and sets what else it knows of the dump. */
    bool (*open)(struct dump *dump, struct pnl_error *error);
    /* Puts the next stretch of changes, some ten thousand. `more` is false after the last. */
    bool (*read)(struct dump *dump, struct changes *changes, bool *more, struct pnl_error *error);
    /* Goes back to the first change. NULL: the start is kept in memory and played again. */
    bool (*rewind)(struct dump *dump, struct pnl_error *error);
    /* Called when all has been fed, before the verdict. May be NULL. */
    void (*conclude)(struct dump *dump);
    /* Called also after a failure. NULL: `state` is given to free(). */
    void (*close)(struct dump *dump);
    /* `read` may run on another thread: it writes nothing of the dump but `input` and `state`. */
    bool runs_ahead;
    /* Another format can hold the same run, in other stretches. */
    bool has_twin_format;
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
    uint64_t unit_fs;     /* The step of its times: the timescale, or the period of its rows. */
    bool untimed;         /* `unit_fs` is made up, so rates cannot be judged. */
    uint64_t vcd_tick_fs; /* The time of #1, where GTKWave can open the file; else 0. */
    bool names_are_roles; /* Each signal is a pin, under the name of its role. */
    bool is_our_bringup;  /* The waves of `panelsim bringup`, which has the link only in windows. */
    bool starts_with_frame;       /* The first DE begins a frame. */
    struct pnl_link_request link; /* What the file says of its link. */
    struct pnl_findings findings; /* About the file itself. */

    struct journal journal;
    struct ahead *ahead; /* Or NULL. */
    bool last_pass, begun, ended;
};

/* Close the dump also after a failure. */
bool dump_open_file(struct dump *dump, const char *path, struct dump_hints hints,
                    struct pnl_error *error);

/* A source that is no file. `state` is there when the format's `open` is called. */
bool dump_open_live(struct dump *dump, const char *name, const struct dump_format *format,
                    void *state, struct pnl_error *error);
void dump_close(struct dump *dump);

/* Reads one stretch. Each pass over the dump takes fresh `changes`. */
bool dump_read(struct dump *dump, struct changes *changes, bool *more, struct pnl_error *error);

/* Ends a pass that was not read to its end. Until then, `input` may be another thread's. */
void dump_end_pass(struct dump *dump);

/* Whether more can be read and still be read again. */
bool dump_can_look_further(const struct dump *dump);

/* Starts another pass. Once that is the `last`, nothing more is kept for reading again. */
bool dump_rewind(struct dump *dump, bool last, struct pnl_error *error);

/* For readers of rows: sets `clocking`, `unit_fs` and `untimed`. The user's sample rate wins over
 * `own_hz`, the file's, which may be 0. */
void dump_set_rows(struct dump *dump, enum dump_clocking clocking, int64_t own_hz);

/* When a row begins, at most LATEST_DUMP_PS. */
int64_t dump_row_ps(const struct dump *dump, uint64_t row);
