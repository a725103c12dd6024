/* forms.h: the interface of panel readers and writers. forms.def lists them. */
#pragma once
#include <stdio.h>

#include "formats/panel/candidate/timing.h"
#include "formats/panel/source/preprocess.h"
#include "support/text.h"

/* One input file, at each stage of clean-up. */
struct panel_input {
    const struct bytes *bytes;
    const char *decoded;   /* As UTF-8. */
    const char *stripped;  /* Without ANSI colours, quoting, line numbers or removed diff lines. */
    const char *text;      /* Also with typographic characters as ASCII. */
    struct source *source; /* Also preprocessed; only for PREPROCESSED readers. */
};

/* A reader adds a candidate for each panel in the input, and none if it is in another format. */
typedef void panel_reader(const struct panel_input *input, struct candidates *candidates);

struct panel_output {
    FILE *file;
    const struct pnl_panel *panel;
    const struct pnl_mode *mode;
    const struct pnl_link *link;
    bool as_hex;    /* Write binary output as hex text. */
    bool unchanged; /* No option changes the panel's mode or link. */
    struct pnl_findings *notes;
};

/* A writer fails on a value that does not fit its format. */
typedef bool panel_writer(const struct panel_output *output, struct pnl_error *error);

#define READER(function, takes, keywords) panel_reader function;
#define WRITER(function, name, holds) panel_writer function;
#include "forms.def"
#undef READER
#undef WRITER
