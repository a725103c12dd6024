#include "lvds_tx.h"

#include "base/cpu.h"

PNL_FLATTEN void pnl_lvds_tx_pixel_tick(struct pnl_lvds_tx *tx, const struct pnl_video_in *in,
                                        const struct pnl_lvds_format *format)
{
    /* A frame may start only on the clock that brings x = 0 to the first link. */
    const bool run = in->run && !tx->mapper.second;
    pnl_lvds_mapper_tick(&tx->mapper, in->rst, format, &tx->video.pins, tx->video.pattern.rgb);
    if (run == in->run) {
        pnl_video_tick(&tx->video, in);
    } else {
        struct pnl_video_in held = *in;
        held.run = false;
        pnl_video_tick(&tx->video, &held);
    }
}
