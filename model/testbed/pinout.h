/* pinout.h: which pins a run has, and what link they amount to beside the one that was asked for.
 */
#pragma once
#include "request.h"
#include "vpanel/common/types.h"

struct pnl_pinout {
    bool no_link; /* Only power or AUX. */
    enum pnl_link_kind kind;
    unsigned width; /* Lanes of one link, or a colour's bits; 0 where the request tells. */
    bool dual, second_clock;
    bool no_hs, no_vs, no_colour;
    bool no_de; /* DE is made from the syncs and the mode's porches. */
    unsigned
        colour_bits[3]; /* Where R, G or B has fewer than `width`, and is fed widened; else 0. */
    bool pixel_stream;  /* Parallel pins such as every link has inside. */
    bool starts_with_frame;       /* The first DE is known to begin a frame. */
    bool driven_by_request;       /* Its mode, link settings and picture are all expected. */
    struct pnl_link_request said; /* By a dump of itself. The request wins over it. */
    bool untimed;                 /* The times are made up, and tell no rate. */
    bool has_power, has_aux;
    int64_t
        period_slack_ps; /* By which the dump's resolution may bend the time between two edges. */
};

/* The pins of the request's chosen link, as its stream shows them. */
struct pnl_pinout pnl_pinout_of(const struct pnl_request *request);

/* The same where one of our own transmitters drives the link's pins, from reset. */
struct pnl_pinout pnl_pinout_of_source(const struct pnl_request *request);

/* Sets the link that the pins carry and the one that is required, and notes where they differ. */
void pnl_pinout_settle(const struct pnl_pinout *pinout, const struct pnl_request *request,
                       struct pnl_vpanel_setup *setup, struct pnl_findings *findings);
