/* pinout.h: the pins of a run, and the link that they form. */
#pragma once
#include "request.h"
#include "vpanel/common/types.h"

struct pnl_pinout {
    bool no_link; /* Only power or AUX. */
    enum pnl_link_kind kind;
    unsigned width; /* Lanes per link, or bits per colour; 0 to use the request's. */
    bool dual, second_clock;
    bool no_hs, no_vs, no_colour;
    bool no_de; /* DE is made from the syncs and the mode's porches. */
    /* Bits of R, G or B if fewer than `width`, else 0. Samples are widened. */
    unsigned colour_bits[3];
    bool pixel_stream;      /* The parallel video that feeds a link's transmitter. */
    bool starts_with_frame; /* The first DE is known to begin a frame. */
    bool driven_by_request; /* The request's mode, link settings and picture are all expected. */
    struct pnl_link_request said; /* Settings from the dump's header. The request overrides them. */
    bool untimed;                 /* The times are synthetic, so rates cannot be measured. */
    bool is_capture;              /* The source was running before the samples begin. */
    bool has_power, has_aux;
    int64_t period_slack_ps; /* The error that the dump's resolution can add to a period. */
};

/* The pins of the request's stream. */
struct pnl_pinout pnl_pinout_of(const struct pnl_request *request);

/* The pins of the request's link, driven from reset by one of our transmitters. */
struct pnl_pinout pnl_pinout_of_source(const struct pnl_request *request);

/* Sets the link that the pins carry and the required link. Adds a finding if they differ. */
void pnl_pinout_resolve_link(const struct pnl_pinout *pinout, const struct pnl_request *request,
                             struct pnl_vpanel_setup *setup, struct pnl_findings *findings);
