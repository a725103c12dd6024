/* request.h: what a user asks for: panel, mode, link, picture, and what counts as a pass. */
#pragma once
#include "findings/code_set.h"
#include "options.h"
#include "panel/panel.h"
#include "stream/stream.h"

struct pnl_request {
    struct pnl_panel panel;
    bool has_panel;
    bool has_mode;    /* If not, the pins are compared with the nearest mode. */
    bool has_picture; /* A pattern or image was named, so any design must send it. */
    bool any_picture; /* No picture is compared, even if we send it. */
    struct pnl_link_request given_link; /* From the options alone. */
    struct pnl_link_request link;       /* The panel's settings, overridden by the options. */
    bool link_chosen;                   /* signal.link is set. */
    struct pnl_signal signal;
    struct pnl_picture image;
    struct pnl_sent_depth sent; /* For a bridge, whose inputs get the picture from us. */
    bool has_stream;
    enum pnl_stream_kind stream; /* Defaults to the chosen link's stream. */
    uint64_t frames;             /* Later ones are not judged; 0 for no limit. */
    bool frames_given;           /* By the user, and not as a run's default length. */
    bool variable_refresh;       /* eDP: frames may differ in their vertical blanking. */
    bool strict;                 /* Warnings fail too. */
    struct pnl_code_set waivers; /* These findings are not to fail the run. */
    bool has_dut; /* A user's design drives the link, so it needs no transmitter of ours. */
    bool partial; /* Less than a whole frame can pass. */
    struct pnl_findings notes; /* What the user should know about these choices. */
};

/* `panel` may be NULL, and is copied. Options that name files are left to the caller. Both give
 * NULL on failure. */
struct pnl_request *pnl_request_new(const struct pnl_panel *panel,
                                    const struct pnl_options *options, struct pnl_error *error);
struct pnl_request *pnl_request_copy(const struct pnl_request *request, struct pnl_error *error);
void pnl_request_free(struct pnl_request *request);

/* Replaces the pattern with the image, and takes ownership of it. */
void pnl_request_set_image(struct pnl_request *request, struct pnl_picture image);

/* For a source: chooses a link that carries the mode, and the stream if one is named. */
bool pnl_request_choose_link(struct pnl_request *request, struct pnl_error *error);
