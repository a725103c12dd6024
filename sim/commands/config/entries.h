/* entries.h: the keys and values of a run.ini, to and from text. */
#pragma once
#include <stdio.h>

#include "support/pool.h"
#include "testbed/options.h"

/* The keys that are not options. The operand's key is "dump" for `check`, and else "panel". */
#define KEY_FORMAT "format"
#define KEY_COMMAND "command"
#define KEY_STARTED_IN "started-in"

struct entry {
    const char *key, *value;
    const char *comment; /* The comment lines right above it, without their marks; or NULL. */
    unsigned line;
};

/* Zero is empty. */
struct entries {
    struct entry *items;
    size_t count;
};

/* Refuses a file of a newer format before anything else. After any other error, `entries` has the
 * lines that could be read. The format's own entry is left out. */
bool entries_read(struct pool *pool, const char *path, struct entries *entries,
                  struct pnl_error *error);
void entries_write(FILE *file, const struct entries *entries);

/* The first with this key, or NULL. */
struct entry *entries_find(const struct entries *entries, const char *key);
