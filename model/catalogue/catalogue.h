/* catalogue.h: the embedded panels. The first few, "the built-in panels", come from datasheets and
 * have golden vectors. The rest come from Linux's drivers. */
#pragma once
#include "panel/panel.h"

/* The built-in panels come first in the catalogue. */
unsigned pnl_builtin_count(void);

/* Any letter case, with or without the suffix. The error suggests the nearest names. */
bool pnl_builtin_find(const char *name, struct pnl_panel *panel, struct pnl_error *error);

unsigned pnl_catalogue_count(void);
bool pnl_catalogue_at(unsigned index, struct pnl_panel *panel, struct pnl_error *error);

/* Any panel of the catalogue, by its part number or its `compatible` string, or a standard mode. */
bool pnl_catalogue_find(const char *name, struct pnl_panel *panel, struct pnl_error *error);

/* The panel whose `compatible` string this is. */
bool pnl_catalogue_compatible(const char *compatible, unsigned *index);

/* Walks the lines of a catalogue panel's file. */
struct pnl_catalogue_walk {
    const char *at;
    char section[64], key[32], value[256];
    enum pnl_origin origin;
};
void pnl_catalogue_begin(struct pnl_catalogue_walk *walk, unsigned index);
bool pnl_catalogue_next(struct pnl_catalogue_walk *walk);

/* A name for comparison: only its letters and digits, in lower case. */
struct pnl_normalized_name {
    char text[80];
};
struct pnl_normalized_name pnl_normalize_name(const char *name);

/* Whether the built-in panel of this one's name has the very same finding. That is then a remark on
 * its datasheet, which the description has settled, and no doubt about a run. */
bool pnl_builtin_has_finding(const struct pnl_panel *panel, const struct pnl_finding *finding);
