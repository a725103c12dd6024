/* lvds_tx.h: the whole LVDS transmitter, twin of lvds_tx.sv. Not modelled: the PLL, the pads. */
#pragma once
#include "link/link.h"
#include "mapper.h"
#include "serializer.h"

struct pnl_lvds_tx {
    struct pnl_video video;
    struct pnl_lvds_mapper mapper;
    struct pnl_lvds_serializer links[2];
};

/* A parallel link is this transmitter with its bit clock stopped; the mapping sets the depth. */
static inline struct pnl_lvds_format pnl_lvds_format_for(const struct pnl_link *link)
{
    if (link->kind == PNL_LINK_LVDS)
        return link->lvds;
    return (struct pnl_lvds_format){.mapping = link->bpc == 6   ? PNL_JEIDA_18
                                               : link->bpc == 8 ? PNL_VESA_24
                                                                : PNL_VESA_30};
}

/* One rising edge of the pixel clock. `format` may change only in reset. */
void pnl_lvds_tx_pixel_tick(struct pnl_lvds_tx *tx, const struct pnl_video_in *in,
                            const struct pnl_lvds_format *format);

/* One rising edge of the bit clock, for `links`: those of `tx`, or a loop's own copy of them. Where
 * both clocks rise together, call this one first. */
static inline void pnl_lvds_tx_bit_tick(const struct pnl_lvds_tx *tx,
                                        struct pnl_lvds_serializer links[2], bool rst, bool dual)
{
    pnl_lvds_serializer_tick(&links[0], rst, tx->mapper.toggle, tx->mapper.words[0]);
    pnl_lvds_serializer_tick(&links[1], rst || !dual, tx->mapper.toggle, tx->mapper.words[1]);
}
