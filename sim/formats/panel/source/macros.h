/* macros.h: C's macros, with arguments, `#` and `##`. */
#pragma once
#include "scan.h"
#include "support/map.h"
#include "support/pool.h"

struct macro {
    char *name;
    char *parameters; /* The text between the brackets; NULL if it takes none. */
    char *body;
    bool expanding;
    struct macro *older;
};

/* Zero-initialize it. */
struct macros {
    struct pool pool;
    struct map by_name;
    struct macro *newest; /* A list of all macros, including redefined ones. */
    size_t work;          /* Bytes looked at so far; expansion fails past a limit. */
    unsigned depth;
};

/* `definition` is what follows `#define`, up to the end of the line. */
void macros_define(struct macros *macros, const char *definition);
void macros_undefine(struct macros *macros, const char *name);
struct macro *macros_find(const struct macros *macros, const char *name, size_t length);

/* Appends the expanded text to `out`, keeping its line count. False if a limit is exceeded. */
bool macros_expand(struct macros *macros, const char *text, struct text_buffer *out);

void macros_free(struct macros *macros);
