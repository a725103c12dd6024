/* builder.h: makes a panel from the sections, keys and values of a panel file. */
#pragma once
#include "panel/panel.h"

/* A mode's numbers as stated; -1 where one is not. Index 0 is horizontal, 1 vertical. */
struct pnl_mode_draft {
    struct pnl_mode mode;
    int64_t active[2], front[2], sync[2], back[2], blank[2], total[2];
    int64_t refresh_mhz;
};

struct pnl_panel_builder {
    struct pnl_panel panel;
    struct pnl_range blank_limits[2];
    unsigned draft_count;
    struct pnl_mode_draft drafts[PNL_MAX_MODES];
    bool lists_any_mode; /* Accept a default mode that cannot be sent. */
    int half_byte;       /* The pending high digit of an EDID byte, or -1. */
    /* The keys given so far, a bit each. */
    uint64_t given_fixed[5], given_mode[PNL_MAX_MODES], given_interval[PNL_MAX_INTERVALS];
    char note_section[96];
};

void pnl_panel_builder_init(struct pnl_panel_builder *builder);

/* Takes one `key = value` line. For an unknown key or section, the error names the nearest. */
bool pnl_panel_builder_set(struct pnl_panel_builder *builder, const char *section, const char *key,
                           const char *value, enum pnl_origin origin, struct pnl_error *error);

/* The origin that a value's comment gives: "derived" or "guessed". `comment` is the text after the
 * ';'. */
enum pnl_origin pnl_origin_in_comment(const char *comment);

/* Completes `builder->panel`, from its EDID if it has no [mode]. Impossible values are errors, and
 * suspicious ones become findings. */
bool pnl_panel_builder_finish(struct pnl_panel_builder *builder, struct pnl_error *error);
