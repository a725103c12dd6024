/* panel_file.h: our own INI format. */
#pragma once
#include <stdio.h>

#include "panel/panel.h"

bool panel_file_recognise(const char *text);

/* `text` has been through text_decode(). An error names its line. */
bool panel_file_read(const char *text, struct pnl_panel *panel, struct pnl_error *error);

/* Writes all that is known, so that reading it gives the same panel. */
void panel_file_write(FILE *file, const struct pnl_panel *panel);
