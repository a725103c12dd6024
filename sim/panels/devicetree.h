/* devicetree.h: panels from Linux devicetrees: panel-timing and display-timings nodes. */
#pragma once
#include "io/text.h"
#include "panel/panel.h"

bool devicetree_is_source(const char *text);
bool devicetree_is_blob(const struct bytes *bytes);

/* `pick` chooses, from 1, among several timing nodes; with 0 only one may be enabled. */
bool devicetree_read_source(const char *text, unsigned pick, struct pnl_panel *panel,
                            struct pnl_error *error);
bool devicetree_read_blob(const struct bytes *bytes, unsigned pick, struct pnl_panel *panel,
                          struct pnl_error *error);

/* A whole source file with one panel node. */
void devicetree_write(FILE *file, const struct pnl_panel *panel, const struct pnl_mode *mode,
                      const struct pnl_link *link);
