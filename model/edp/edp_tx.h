/* edp_tx.h: the whole eDP main-link source, twin of edp_tx.sv.
 * Not modelled: the transceiver, down-spread, audio, content protection. */
#pragma once
#include "lane.h"
#include "mvid.h"
#include "scrambler.h"

/* The link side's inputs. The mode and the depth come with struct pnl_video_in. */
struct pnl_edp_in {
    bool rst;
    struct pnl_edp_format format;
    uint32_t tu_valid, mvid; /* From pnl_edp_budget(). */
    unsigned training;       /* 0, or the number of a training pattern. */
    bool sdp_send;
    uint8_t sdp[PNL_EDP_SDP_BYTES];
};

/* The outputs are lanes[n].code and .out, pacer.idle, fifo.overflow and fifo.underflow. */
struct pnl_edp_tx {
    struct pnl_video video;
    struct pnl_edp_steer steer;
    struct pnl_fifo fifo;
    struct pnl_edp_attributes attributes;
    struct pnl_edp_mvid mvid;
    struct pnl_edp_pacer pacer;
    struct pnl_edp_packer packer;
    struct pnl_edp_blanking blanking;
    struct pnl_edp_framer framer;
    struct pnl_edp_scrambler scrambler;
    struct pnl_edp_lane lanes[PNL_EDP_MAX_LANES];
    struct pnl_edp_code_table table;
};

void pnl_edp_tx_init(struct pnl_edp_tx *tx);

/* A rising edge of either clock, or of both together. The first four of each must be in reset. */
void pnl_edp_tx_tick(struct pnl_edp_tx *tx, const struct pnl_video_in *video,
                     const struct pnl_edp_in *link, bool pixel_edge, bool link_edge);
