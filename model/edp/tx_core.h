/* tx_core.h: the whole eDP main-link source, twin of tx_core.sv.
 * Not modelled: the transceiver, audio, content protection. */
#pragma once
#include "lane.h"
#include "lead_in.h"
#include "mvid.h"
#include "scrambler.h"
#include "tps4.h"

/* The inputs besides struct pnl_video_in, which has the mode and the depth. */
struct pnl_edp_in {
    bool rst;
    struct pnl_edp_format format;
    uint32_t tu_valid, mvid; /* From pnl_edp_budget(). */
    unsigned training;       /* 0, or the number of a training pattern. */
    bool msa_first;          /* Video starts with a vertical blanking. */
    uint16_t vstretch;       /* Lines added to the front porch of a frame that starts now. */
    bool sdp_send;
    uint8_t sdp[PNL_EDP_SDP_BYTES];
};

/* The outputs are lanes[n].code and .out, pacer.idle, fifo.overflow and fifo.underflow, and those
 * of `video` as pnl_edp_tx_core_video() gives them. */
struct pnl_edp_tx_core {
    struct pnl_edp_lead_in lead_in;
    struct pnl_video video;
    struct pnl_edp_steer steer;
    struct pnl_fifo_core fifo;
    struct pnl_edp_attributes attributes;
    struct pnl_edp_mvid mvid;
    struct pnl_edp_pacer pacer;
    struct pnl_edp_packer packer;
    struct pnl_edp_blanking blanking;
    struct pnl_edp_framer framer;
    struct pnl_edp_tps4 tps4;
    struct pnl_edp_scrambler scrambler;
    struct pnl_edp_lane lanes[PNL_EDP_MAX_LANES];
    struct pnl_edp_code_table table;
};

void pnl_edp_tx_core_init(struct pnl_edp_tx_core *tx);

/* The video block's outputs. While the lead-in hides a line, they are a blanked copy in `spare`. */
static inline const struct pnl_video *pnl_edp_tx_core_video(const struct pnl_edp_tx_core *tx,
                                                            const struct pnl_edp_in *link,
                                                            struct pnl_video *spare)
{
    if (!link->msa_first || !pnl_edp_lead_in_hides(&tx->lead_in, &tx->video.pins))
        return &tx->video;
    *spare = tx->video;
    spare->pins.de ^= spare->pins.active;
    spare->pins.active = spare->timing.active = false;
    spare->pattern.rgb = 0;
    return spare;
}

/* A rising edge of either clock, or of both together. The first four of each must be in reset. */
void pnl_edp_tx_core_tick(struct pnl_edp_tx_core *tx, const struct pnl_video_in *video,
                          const struct pnl_edp_in *link, bool pixel_edge, bool link_edge);
