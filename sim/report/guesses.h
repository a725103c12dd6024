/* guesses.h: what a run had to work out, as the options that would state it. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

struct guess {
    const char *option; /* Without its dashes. */
    char *value, *reason;
};

/* Zero is empty. */
struct guesses {
    struct guess *items;
    size_t count;
    bool of_board; /* The run's link was found on a board's pins, not chosen for the mode. */
};

/* `option` must outlive the list. The value and the reason are copied. */
void guesses_add(struct guesses *guesses, const char *option, const char *value,
                 const char *reason);
void guesses_free(struct guesses *guesses);
