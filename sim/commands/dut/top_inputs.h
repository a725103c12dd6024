/* top_inputs.h: what a board would put on a top's inputs: clocks, resets and idle levels. */
#pragma once
#include "session.h"

enum input_role { INPUT_IDLE, INPUT_RESET, INPUT_CLOCK, INPUT_GIVEN, INPUT_SOURCE };

enum { FIRST_CLOCK_EDGE_PS = 2000 };

struct input_bit {
    const struct port *port; /* NULL for the output-enable bits of an inout. */
    unsigned place;
    enum input_role role;
    bool level;    /* The idle level. A reset starts with a pulse of the other level. */
    bool probed;   /* Its role and level were found by a reset probe. */
    bool stated;   /* By --drive. */
    bool doubtful; /* A named reset at whose other level the design is not dead either. */
};

struct board_clock {
    unsigned bit, inverse_bit;
    int64_t hz;
};

struct top_inputs {
    struct session *session;
    struct input_bit *bits;
    unsigned bit_count;
    struct board_clock clocks[WIRE_MAX_CLOCKS];
    unsigned clock_count;
    struct stimulus given; /* From --drive: the later changes, and the inouts. */
};

/* A slice of an input. `place` counts from the rightmost bit. */
struct input_span {
    const struct port *port;
    unsigned place, width;
};

/* Parses PORT, PORT[3] or PORT[7:4]. */
bool top_inputs_select(struct session *session, const char *text, struct input_span *span,
                       struct pnl_error *error);
const char *top_inputs_name(const struct top_inputs *inputs, unsigned bit);

/* Applies --drive, and guesses the other inputs' roles and levels from their names. */
bool top_inputs_open(struct top_inputs *inputs, struct session *session, struct pnl_error *error);

/* Applies --clock, and finds the other clocks and their frequencies. */
bool top_inputs_find_clocks(struct top_inputs *inputs, struct pnl_error *error);

/* For a clock of unknown frequency in a run with no panel: marks the session as untimed, warns,
 * and returns the rate to run it at. */
int64_t top_inputs_leave_untimed(struct top_inputs *inputs, unsigned bit);

/* Finds the polarity of the named resets, and a button without which the design is dead. */
bool top_inputs_find_resets(struct top_inputs *inputs, struct pnl_error *error);

/* Adds the resets and the idle levels that were guessed to the session's notes and guesses. */
void top_inputs_describe(const struct top_inputs *inputs);

int64_t top_inputs_reset_end_ps(const struct top_inputs *inputs);
struct stimulus top_inputs_stimulus(const struct top_inputs *inputs);

bool name_says_reset(const char *name);
