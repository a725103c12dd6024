/* load.h: loads a panel from a name, a file or pasted text. Formats are detected by content. */
#pragma once
#include "panel/panel.h"
#include "support/text.h"

enum { LARGEST_PANEL_FILE = 4 << 20 };

/* `name` is a panel in the catalogue or on PANELSIM_PATH, a standard mode, a file, a modeline or
 * other pasted text, or WIDTHxHEIGHT@HZ[R]. `pick` selects one of several panels, counting from 1;
 * with 0, only one may be in use. If a file with one named panel fails to load, the name is still
 * set. */
bool panel_load(const char *name, unsigned pick, struct pnl_panel *panel, struct pnl_error *error);

/* From a file's content. The panel's name is empty if the file gives none. */
bool panel_from_bytes(const struct bytes *bytes, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error);

/* Names an unnamed panel after its file. */
void panel_name_after(struct pnl_panel *panel, const char *path);
