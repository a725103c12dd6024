/* target.h: the panel, mode, link and picture that a command's options ask for. */
#pragma once
#include "options.h"
#include "panel/panel.h"
#include "stream/stream.h"

struct target {
    struct pnl_panel panel;
    bool has_panel, has_picture;
    struct pnl_link_request request; /* The panel's link, with the options laid over it. */
    struct pnl_signal signal;
    struct pnl_picture image;
    struct pnl_findings notes; /* What the user should know about these choices. */
};

/* Loads the panel `name`, which may be NULL, and sets all but signal.link. NULL on failure. */
struct target *target_open(const char *name, const struct options *options,
                           struct pnl_error *error);

/* target_open() on the operand, then chooses a link that carries the mode. */
struct target *target_open_linked(const struct options *options, struct pnl_error *error);

void target_free(struct target *target);
