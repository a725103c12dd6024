#include "guesses.h"

#include <stdlib.h>

#include "support/process.h"

void guesses_add(struct guesses *guesses, const char *option, const char *value, const char *reason)
{
    guesses->items = must_grow(guesses->items, guesses->count, sizeof *guesses->items);
    guesses->items[guesses->count++] =
        (struct guess){option, must_format("%s", value), must_format("%s", reason)};
}

void guesses_free(struct guesses *guesses)
{
    for (size_t i = 0; i < guesses->count; i++) {
        free(guesses->items[i].value);
        free(guesses->items[i].reason);
    }
    free(guesses->items);
    *guesses = (struct guesses){0};
}
