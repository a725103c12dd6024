/* shelf.h: users' own panels, in the folders that PANELSIM_PATH names and all below them. */
#pragma once
#include "formats/panel/offer/offer.h"

/* Offers the files of that name, with or without a suffix; failing that, those in a folder of that
 * name, as the linuxhw/EDID collection has one for each model. Opens no others. */
void shelf_find_file(const char *name, struct offers *offers);

/* Offers the files whose panel has that name. This reads every file. */
void shelf_find_panel(const char *name, struct offers *offers);

/* Calls `visit` for each panel whose name, file or folder holds the word; "" is in all. */
void shelf_search(const char *word,
                  void (*visit)(void *context, const char *file, const struct pnl_panel *panel),
                  void *context);
