/* source_pins.h: the video inputs of a bridge design, as --signal names them. */
#pragma once
#include "pinmap/roles.h"
#include "session.h"

enum { SOURCE_ROLES = ROLE_CLKB + 1 };

struct source_pin {
    const char *name; /* As it was given, or NULL if no input has this role. */
    unsigned width;
    /* Among the top's input bits, the lowest first. Both are equal where there is no pair. */
    unsigned bits[3 * WIDEST_COLOUR], inverse_bits[3 * WIDEST_COLOUR];
};

struct source_pins {
    enum pnl_link_kind kind; /* Parallel or LVDS. */
    unsigned lanes;          /* Of each link. */
    bool dual;
    struct source_pin roles[SOURCE_ROLES];
};

/* Splits the --signal options into those for our source and the rest. It needs no build. Notes the
 * former in the report's guesses. */
void source_pins_split(struct session *session, struct pnl_texts *of_source,
                       struct pnl_texts *others);

/* Fails unless the options make one whole link. */
bool source_pins_resolve(struct source_pins *pins, struct session *session,
                         const struct pnl_texts *of_source, struct pnl_error *error);

/* The role that drives this input bit, or -1. */
int source_pins_role_of(const struct source_pins *pins, unsigned bit);
