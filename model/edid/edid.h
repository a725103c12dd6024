/* edid.h: reads a panel from its EDID, and writes an EDID for a mode. */
#pragma once
#include "panel/panel.h"

#define PNL_EDID_BLOCK 128

bool pnl_edid_has_header(const uint8_t *bytes);
bool pnl_edid_checksum_ok(const uint8_t *block);

/* Reads every detailed timing in the base, CTA and DisplayID blocks, the preferred one first. Bytes
 * past the declared blocks are ignored. Errors that leave a usable mode become findings. */
bool pnl_edid_parse(const uint8_t *bytes, size_t size, struct pnl_panel *panel,
                    struct pnl_error *error);

/* One EDID 1.4 block with this mode. A value that does not fit its field is refused. */
bool pnl_edid_build(const struct pnl_panel *panel, const struct pnl_mode *mode,
                    const struct pnl_link *link, uint8_t block[PNL_EDID_BLOCK],
                    struct pnl_error *error);
