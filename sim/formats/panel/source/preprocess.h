/* preprocess.h: a C preprocessor for incomplete sources. Unlike cpp, it continues after a missing
 * header, and reports the undefined macros in conditions. */
#pragma once
#include "assumptions.h"
#include "base/quantity.h"
#include "macros.h"

struct source {
    struct text_buffer text; /* Without comments and directives; lines keep their breaks. */
    struct text_buffer seen; /* Every file read, including inactive branches. */
    struct macros macros;
    struct pnl_error error; /* Empty, unless an error ended the text early. */

    char missing_header[96]; /* The first missing file that could define macros. */
    char missing_dts[96];    /* The first missing file of devicetree nodes. */

    struct assumptions assumptions;

    struct source_part *parts;
    size_t part_count;
};

/* `path` may be NULL. `assumed` is the definitions of an assumption, or "". */
struct source *source_preprocess(const char *text, const char *path, const char *assumed);
void source_free(struct source *source);

/* A line of `text`, from 1, as "line 7" or "panel.dtsi, line 7". */
struct pnl_label source_place(const struct source *source, unsigned line);

/* The text, then every macro as `NAME = value;`, for values that exist only as macros. Free it. */
char *source_with_definitions(struct source *source);
