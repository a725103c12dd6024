/* setup.h: what is behind struct pnl_setup. */
#pragma once
#include "../include/panelsim/panelsim.h"
#include "../panel/panel.h"
#include "../stream/stream.h"

struct pnl_setup {
    struct pnl_panel panel;
    struct pnl_link_request request; /* The panel's link, with the options laid over it. */
    struct pnl_signal signal;
    struct pnl_picture image;
    struct pnl_findings notes; /* What was guessed. */
    enum pnl_stream_kind stream;
    bool has_mode, has_picture, strict;
};

/* A copy with an image of its own. NULL on failure, which a NULL `setup` is too. */
struct pnl_setup *pnl_setup_copy(const struct pnl_setup *setup, struct pnl_error *error);

/* The data lanes of a stream. */
unsigned pnl_stream_lanes(enum pnl_stream_kind stream, const struct pnl_link *link);

/* Clocks of a stream in two seconds, which is whole also on a dual link. */
uint64_t pnl_stream_edge_rate(enum pnl_stream_kind stream, const struct pnl_signal *signal);
