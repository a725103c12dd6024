/* settings.h: a bench's inputs: structs for the model, and numbered words for the RTL. */
#pragma once
#include "edp/tx_core.h"
#include "shim.h"
#include "stream/stream.h"

/* The order is that of settings.svh. */
enum setting {
    SET_RST,
    SET_RUN,
    SET_HACTIVE,
    SET_HFRONT,
    SET_HSYNC,
    SET_HBACK,
    SET_VACTIVE,
    SET_VFRONT,
    SET_VSYNC,
    SET_VBACK,
    SET_VS_PHASE,
    SET_DE_LOW,
    SET_HS_LOW,
    SET_VS_LOW,
    SET_PATTERN,
    SET_SEED,
    SET_COLOUR,
    SET_BPC,
    SET_MAPPING,
    SET_MIRROR,
    SET_DUAL,
    SET_LANES,
    SET_TU_SIZE,
    SET_TU_VALID,
    SET_ENHANCED,
    SET_ASSR,
    SET_MEASURE_MVID,
    SET_MVID,
    SET_TRAINING,
    SET_MSA_FIRST,
    SET_VSTRETCH,
    SET_SDP_SEND,
    SET_SDP
};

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
