#include "tx_core.h"

#include <string.h>

#include "base/cpu.h"

void pnl_edp_tx_core_init(struct pnl_edp_tx_core *tx)
{
    memset(tx, 0, sizeof *tx);
    pnl_edp_code_table_fill(&tx->table);
}

/* Later stages tick first, so that each sees its inputs from before the edge. Returns whether the
 * FIFO is read. */
static bool tick_link_side(struct pnl_edp_tx_core *tx, const struct pnl_video_in *video,
                           const struct pnl_edp_in *link)
{
    const struct pnl_edp_format *format = &link->format;
    const bool rst = link->rst, was_idle = tx->pacer.idle;
    if (rst)
        memset(tx->lanes, 0, sizeof tx->lanes);
    for (unsigned n = 0; n < format->lanes && !rst; n++)
        pnl_edp_lane_tick(&tx->lanes[n], n, &tx->table, &tx->scrambler.out);
    if (link->training == 4) {
        const struct pnl_edp_pair plain = pnl_edp_tps4_tick(&tx->tps4, rst);
        pnl_edp_scrambler_tick(&tx->scrambler, rst, format->assr, 0, &plain);
    } else {
        tx->tps4 = (struct pnl_edp_tps4){0};
        pnl_edp_scrambler_tick(&tx->scrambler, rst, format->assr, link->training, &tx->framer.out);
    }
    pnl_edp_framer_tick(&tx->framer, &(struct pnl_edp_framer_in){.rst = rst,
                                                                 .lanes = format->lanes,
                                                                 .mvid = tx->mvid.mvid,
                                                                 .blanking = &tx->blanking,
                                                                 .packer = &tx->packer,
                                                                 .attributes = &tx->attributes,
                                                                 .sdp = link->sdp});
    pnl_edp_blanking_tick(&tx->blanking, rst || link->training, format, link->sdp_send, &tx->pacer);
    const bool reads = pnl_edp_packer_tick(&tx->packer, rst, video->picture.bpc,
                                           tx->attributes.groups, tx->pacer.roles, &tx->fifo);
    pnl_edp_pacer_tick(&tx->pacer,
                       &(struct pnl_edp_pacer_in){.rst = rst,
                                                  .running = tx->video.pins.running,
                                                  .tu_size = format->tu,
                                                  .tu_valid = link->tu_valid,
                                                  .line_bytes = tx->attributes.line_bytes,
                                                  .steer = &tx->steer});
    pnl_edp_mvid_link_tick(&tx->mvid, rst, format->measured_mvid, link->mvid);
    if (rst || was_idle)
        pnl_edp_attributes_load(&tx->attributes, &video->mode, format, video->picture.bpc);
    return reads;
}

static void tick_video(struct pnl_edp_tx_core *tx, const struct pnl_video_in *video,
                       const struct pnl_edp_in *link)
{
    const bool leads = link->msa_first && !tx->video.pins.running, ending = tx->lead_in.ending;
    pnl_edp_lead_in_tick(&tx->lead_in, video->rst, link->msa_first, video->run, &tx->video.pins);
    if (!leads && !ending && !link->vstretch) {
        pnl_video_tick(&tx->video, video);
        return;
    }
    struct pnl_video_in changed = *video;
    changed.run &= !ending;
    if (leads)
        changed.mode.v.active = 1;
    else
        changed.mode.v.front += link->vstretch;
    pnl_video_tick(&tx->video, &changed);
}

PNL_FLATTEN void pnl_edp_tx_core_tick(struct pnl_edp_tx_core *tx, const struct pnl_video_in *video,
                                      const struct pnl_edp_in *link, bool pixel_edge,
                                      bool link_edge)
{
    const bool reads = link_edge && tick_link_side(tx, video, link);
    pnl_fifo_core_tick(&tx->fifo, (struct pnl_fifo_port){pixel_edge, video->rst, tx->steer.write},
                       (struct pnl_fifo_port){link_edge, link->rst, reads}, &tx->steer.group);
    if (!pixel_edge)
        return;
    pnl_edp_mvid_pixel_tick(&tx->mvid, video->rst, link->format.measured_mvid);
    struct pnl_video spare;
    const struct pnl_video *shown = pnl_edp_tx_core_video(tx, link, &spare);
    pnl_edp_steer_tick(&tx->steer, video->rst, link->format.lanes, video->picture.bpc, &shown->pins,
                       shown->pattern.rgb);
    tick_video(tx, video, link);
}
