#include "settings.h"

#include <string.h>

#include "input_list.h"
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
    const struct settings *s = settings;
    uint32_t sdp[PNL_EDP_SDP_BYTES / 4] = {0};
    for (unsigned i = 0; i < PNL_EDP_SDP_BYTES; i++)
        sdp[i / 4] |= (uint32_t)s->edp.sdp[i] << 8 * (i % 4);
    uint32_t *at = shim->settings;
    TRANSMITTER_INPUTS(INPUT_STORE, INPUT_STORE_WIDE)
    shim_load(shim);
}
