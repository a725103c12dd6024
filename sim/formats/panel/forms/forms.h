/* forms.h: the forms in which people have a panel. forms.def has a row for each. */
#pragma once
#include <stdio.h>

#include "formats/panel/offer/timing.h"
#include "formats/panel/source/preprocess.h"
#include "support/text.h"

/* One file, in each state that a reader may want it in. */
struct panel_input {
    const struct bytes *bytes;
    const char *decoded; /* As UTF-8. */
    const char
        *unframed;    /* Then without colours, quote marks, line numbers or a diff's old side. */
    const char *text; /* Then with plain signs for typographic ones. */
    struct source *source; /* Then preprocessed; only for a reader whose row asks for it. */
};

/* A reader makes an offer for each panel in the input, and none if the input is not of its form. */
typedef void panel_reader(const struct panel_input *input, struct offers *offers);

struct panel_output {
    FILE *file;
    const struct pnl_panel *panel;
    const struct pnl_mode *mode;
    const struct pnl_link *link;
    bool as_hex;     /* Bytes are to be written as text. */
    bool as_it_came; /* No option asks for another mode or link than the panel's own. */
    struct pnl_findings *notes;
};

/* A writer refuses a value that its form cannot hold. */
typedef bool panel_writer(const struct panel_output *output, struct pnl_error *error);

#define READER(function, takes, clues) panel_reader function;
#define WRITER(function, name, holds) panel_writer function;
#include "forms.def"
#undef READER
#undef WRITER
