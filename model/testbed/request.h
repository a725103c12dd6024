/* request.h: what a user asks for: panel, mode, link, picture, and the limits of the verdict. */
#pragma once
#include "options.h"
#include "panel/panel.h"
#include "stream/stream.h"

struct pnl_request {
    struct pnl_panel panel;
    bool has_panel;
    bool has_mode;                      /* Else pins are held against whichever mode is nearest. */
    bool has_picture;                   /* One is named, and so expected of anyone's pins. */
    bool any_picture;                   /* None is expected, not even where we send it. */
    struct pnl_link_request given_link; /* By options ... */
    struct pnl_link_request link;       /* ... and those laid over the panel's. */
    bool link_chosen;                   /* signal.link is set. */
    struct pnl_signal signal;
    struct pnl_picture image;
    bool has_stream;
    enum pnl_stream_kind stream; /* Unless one is named, the chosen link's own. */
    uint64_t frames;             /* Later ones are not judged; 0 for no limit. */
    bool variable_refresh;       /* eDP: frames may differ in their vertical blanking. */
    bool strict;                 /* Warnings fail too. */
    bool has_dut; /* A user's design drives the link, so none of our transmitters need exist. */
    bool partial; /* Less than a whole frame can pass. */
    struct pnl_findings notes; /* What the user should know about these choices. */
};

/* `panel` may be NULL, and is copied. Options that name files are left to the caller. Each of
 * these gives NULL on failure. */
struct pnl_request *pnl_request_new(const struct pnl_panel *panel,
                                    const struct pnl_options *options, struct pnl_error *error);

/* With no panel, for exactly this signal. Its image is not copied. */
struct pnl_request *pnl_request_of_signal(const struct pnl_signal *signal, struct pnl_error *error);

struct pnl_request *pnl_request_copy(const struct pnl_request *request, struct pnl_error *error);
void pnl_request_free(struct pnl_request *request);

/* Takes over the image, in place of the pattern. */
void pnl_request_set_image(struct pnl_request *request, struct pnl_picture image);

/* For a source: chooses a link that carries the mode, and has the stream if one is named. */
bool pnl_request_choose_link(struct pnl_request *request, struct pnl_error *error);
