/* preprocess.h: C's preprocessor, for sources that may be incomplete. Unlike cpp it goes on where a
 * header is missing, and it reports the macros that a condition asked for in vain. */
#pragma once
#include "assumptions.h"
#include "base/quantity.h"
#include "macros.h"

struct source {
    struct text_buffer text; /* Without comments and directives; lines keep their breaks. */
    struct text_buffer seen; /* Every file that was read, with the branches not taken. */
    struct macros macros;
    struct pnl_error error; /* Empty, unless the text is cut short by a fault. */

    char missing_header[96]; /* The first absent file that might have defined any macro. */
    char missing_part[96];   /* The first absent file that would have held nodes. */

    struct assumptions assumptions;

    struct source_part *parts;
    size_t part_count;
};

/* `path` may be NULL. `assumed` is the definitions of an assumption, or "". */
struct source *source_preprocess(const char *text, const char *path, const char *assumed);
void source_free(struct source *source);

/* A line of `text`, from 1, as "line 7" or "panel.dtsi, line 7". */
struct pnl_label source_place(const struct source *source, unsigned line);

/* The text, then every macro as `NAME = value;`, for figures that only a macro holds. Free it. */
char *source_with_definitions(struct source *source);
