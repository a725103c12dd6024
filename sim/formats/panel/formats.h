/* formats.h: the tables of panel readers and writers. */
#pragma once
#include "formats/panel/forms/forms.h"

/* Adds the candidates of the first reader that recognizes the file. `path` may be NULL. */
void formats_read(const struct bytes *bytes, const char *path, struct candidates *candidates);

/* Which values a format can express. */
enum {
    HOLDS_SYNC_LEVELS = 1,
    HOLDS_DE_LEVEL = 2,
    HOLDS_VS_PHASE = 4,
    HOLDS_LINK = 8,
    HOLDS_ALL = 15
};

struct export_format {
    const char *name;
    panel_writer *write;
    unsigned holds;
};

/* Ends with a NULL name. */
const struct export_format *export_formats(void);

/* The error lists all formats. `name` may be NULL. */
const struct export_format *export_format_find(const char *name, struct pnl_error *error);

/* Also adds a warning for each value that the format cannot express. */
bool export_write(const struct export_format *format, const struct panel_output *output,
                  struct pnl_error *error);
