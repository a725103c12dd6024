/* inputs.h: what a board would put on a top's inputs: clocks, resets and idle levels. */
#pragma once
#include "session.h"

enum input_role { INPUT_IDLE, INPUT_RESET, INPUT_CLOCK, INPUT_GIVEN };

struct input_bit {
    const struct port *port; /* NULL for the bits that say whether an inout is driven. */
    unsigned place;
    enum input_role role;
    bool level; /* At rest. A reset has the other one for a while at the start. */
    bool tried; /* Its role and level come from trial runs. */
};

struct board_clock {
    unsigned bit, inverse_bit;
    int64_t hz;
};

struct inputs {
    struct session *session;
    struct input_bit *bits;
    unsigned bit_count;
    struct board_clock clocks[WIRE_MOST_CLOCKS];
    unsigned clock_count;
    struct script given; /* The drives of --drive. */
};

/* Some bits of an input, from the rightmost. */
struct input_span {
    const struct port *port;
    unsigned place, width;
};

/* Reads PORT, PORT[3] or PORT[7:4]. */
bool inputs_select(struct session *session, const char *text, struct input_span *span,
                   struct pnl_error *error);
const char *inputs_name(const struct inputs *inputs, unsigned bit);

/* Takes --drive, and sets the rest by their names. */
bool inputs_open(struct inputs *inputs, struct session *session, struct pnl_error *error);

/* Takes --clock, and finds the other clocks and their frequencies. */
bool inputs_find_clocks(struct inputs *inputs, struct pnl_error *error);

/* Tries the design with resets and buttons at either level, and keeps those that let it run. */
bool inputs_find_resets(struct inputs *inputs, struct pnl_error *error);

/* Notes the resets and the idle levels. */
void inputs_describe(const struct inputs *inputs);

int64_t inputs_reset_end_ps(const struct inputs *inputs);
struct script inputs_script(const struct inputs *inputs);

bool name_says_reset(const char *name);
bool name_says_active_low(const char *name);
