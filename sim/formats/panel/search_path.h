/* search_path.h: finds users' panels in and below the folders of PANELSIM_PATH. */
#pragma once
#include "formats/panel/candidate/candidate.h"

/* Adds the files with that name, with or without a suffix. Failing that, adds the files in a folder
 * with that name, as linuxhw/EDID has one folder per model. Opens no other files. */
void search_path_find_file(const char *name, struct candidates *candidates);

/* Adds the files whose panel has that name. This reads every file. */
void search_path_find_panel(const char *name, struct candidates *candidates);

/* Calls `visit` for each panel whose name, file or folder contains the word. "" matches all. */
void search_path_list(const char *word,
                      void (*visit)(void *context, const char *file, const struct pnl_panel *panel),
                      void *context);
