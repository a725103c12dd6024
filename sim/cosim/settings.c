#include "settings.h"

#include <string.h>

#include "link/edp_budget.h"
#include "lvds/lvds_tx.h"

struct settings settings_for(const struct pnl_signal *signal)
{
    const struct pnl_link *link = &signal->link;
    const struct pnl_content *content = &signal->content;
    struct settings settings = {
        .video = {.mode = signal->mode,
                  .picture = {.pattern = content->pattern,
                              .bpc = link->bpc,
                              .seed = content->seed,
                              .colour = pnl_pixel_change_depth(content->colour, 10, link->bpc)}},
        .lvds = pnl_lvds_format_for(link),
        .edp = {.format = link->edp},
    };
    if (link->kind == PNL_LINK_EDP) {
        struct pnl_edp_budget budget;
        pnl_edp_budget(&signal->mode, &link->edp, link->bpc, &budget, NULL);
        settings.edp.tu_valid = budget.tu_valid;
        settings.edp.mvid = budget.mvid;
    }
    return settings;
}

bool settings_spread(struct settings *settings, const struct pnl_signal *signal, int64_t ppm,
                     struct pnl_error *error)
{
    struct pnl_edp_budget budget;
    if (signal->link.kind != PNL_LINK_EDP || !ppm)
        return true;
    const bool fits = pnl_edp_spread_budget(&signal->mode, &signal->link.edp, signal->link.bpc, ppm,
                                            &budget, error);
    settings->edp.tu_valid = budget.tu_valid;
    return fits || PNL_FAIL(error,
                            "--spread: the mode does not fit the link at its slowest: %s; choose a "
                            "higher --rate",
                            error->message);
}

void settings_apply(const struct settings *settings, const struct shim *shim)
{
    const struct pnl_video_in *video = &settings->video;
    const struct pnl_mode *mode = &video->mode;
    const struct pnl_edp_in *edp = &settings->edp;
    uint32_t words[SET_SDP + PNL_EDP_SDP_BYTES / 4] = {
        [SET_RST] = video->rst,
        [SET_RUN] = video->run,
        [SET_HACTIVE] = (uint32_t)mode->h.active,
        [SET_HFRONT] = (uint32_t)mode->h.front,
        [SET_HSYNC] = (uint32_t)mode->h.sync,
        [SET_HBACK] = (uint32_t)mode->h.back,
        [SET_VACTIVE] = (uint32_t)mode->v.active,
        [SET_VFRONT] = (uint32_t)mode->v.front,
        [SET_VSYNC] = (uint32_t)mode->v.sync,
        [SET_VBACK] = (uint32_t)mode->v.back,
        [SET_VS_PHASE] = (uint32_t)mode->vs_phase,
        [SET_DE_LOW] = mode->de_active_low,
        [SET_HS_LOW] = mode->h.polarity != PNL_ACTIVE_HIGH,
        [SET_VS_LOW] = mode->v.polarity != PNL_ACTIVE_HIGH,
        [SET_PATTERN] = video->picture.pattern,
        [SET_SEED] = video->picture.seed,
        [SET_COLOUR] = video->picture.colour,
        [SET_BPC] = video->picture.bpc,
        [SET_MAPPING] = settings->lvds.mapping,
        [SET_MIRROR] = settings->lvds.mirror,
        [SET_DUAL] = settings->lvds.dual,
        [SET_LANES] = edp->format.lanes,
        [SET_TU_SIZE] = edp->format.tu,
        [SET_TU_VALID] = edp->tu_valid,
        [SET_ENHANCED] = edp->format.enhanced,
        [SET_ASSR] = edp->format.assr,
        [SET_MEASURE_MVID] = edp->format.measured_mvid,
        [SET_MVID] = edp->mvid,
        [SET_TRAINING] = edp->training,
        [SET_MSA_FIRST] = edp->msa_first,
        [SET_VSTRETCH] = edp->vstretch,
        [SET_SDP_SEND] = edp->sdp_send,
    };
    for (unsigned i = 0; i < PNL_EDP_SDP_BYTES; i++)
        words[SET_SDP + i / 4] |= (uint32_t)edp->sdp[i] << 8 * (i % 4);
    shim_load(shim, words, PNL_COUNT(words));
}
