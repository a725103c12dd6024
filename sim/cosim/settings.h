/* settings.h: a transmitter's inputs, as structs for the model. input_list.h has their ports. */
#pragma once
#include "edp/tx_core.h"
#include "shim.h"
#include "stream/stream.h"

/* video.rst resets both clock domains. */
struct settings {
    struct pnl_video_in video;
    struct pnl_lvds_format lvds;
    struct pnl_edp_in edp;
    bool psr; /* In a top, this replaces edp.sdp. */
};

/* The settings for a signal, out of reset and with `run` low. */
struct settings settings_for(const struct pnl_signal *signal);

/* Adjusts the settings for a down-spread eDP link. Fails if the mode no longer fits. */
bool settings_spread(struct settings *settings, const struct pnl_signal *signal, int64_t ppm,
                     struct pnl_error *error);

void settings_apply(const struct settings *settings, const struct shim *shim);
