/* guesses.h: what a run had to work out, as the options that would state it. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

#include "base/text.h"

/* Before a role, this says that --signal names an input, as in in.de=vid_de. */
#define SOURCE_ROLE_PREFIX "in."

struct guess {
    const char *option; /* Without its dashes. */
    char *value, *reason;
};

/* Zero is empty. */
struct guesses {
    struct guess *items;
    size_t count;
    bool of_board; /* The run's link was found on a board's pins, not chosen for the mode. */
    /* For each --signal: it lacks SOURCE_ROLE_PREFIX, and was found to name a pin of our source. */
    bool signal_is_input[PNL_COUNT(((struct pnl_texts *)0)->items)];
    unsigned source_bpc; /* The source's depth, if a stated link would change it; else 0. */
};

/* `option` must outlive the list. The value and the reason are copied. */
void guesses_add(struct guesses *guesses, const char *option, const char *value,
                 const char *reason);
void guesses_free(struct guesses *guesses);
