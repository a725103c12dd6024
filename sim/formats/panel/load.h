/* load.h: a panel from whatever the user has. Files are told apart by content, not by name. */
#pragma once
#include "panel/panel.h"
#include "support/text.h"

enum { LARGEST_PANEL_FILE = 4 << 20 };

/* `name` is a panel of the catalogue or of PANELSIM_PATH, a standard mode, a file, a modeline or
 * other pasted text, or WIDTHxHEIGHT@HZ[R]. `pick` chooses, from 1, among the panels of one file or
 * name; with 0 there must be only one in use. A faulty file that names its one panel still
 * gives that name. */
bool panel_load(const char *name, unsigned pick, struct pnl_panel *panel, struct pnl_error *error);

/* From a file's content. The panel's name is empty where the file gives none. */
bool panel_from_bytes(const struct bytes *bytes, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error);

/* Gives a panel that has no name that of its file. */
void panel_name_after(struct pnl_panel *panel, const char *path);
