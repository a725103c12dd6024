#include "attributes.h"

#include "link/edp_budget.h"

static void put_group(uint8_t *bytes, int32_t first, int32_t second, int32_t third)
{
    const int32_t words[] = {first, second, third};
    for (int i = 0; i < 6; i++)
        bytes[i] = (uint8_t)(words[i / 2] >> (i % 2 ? 0 : 8));
}

static int32_t sync_word(const struct pnl_axis *axis)
{
    return (axis->polarity == PNL_ACTIVE_HIGH ? 0 : 0x8000) | (axis->sync & 0x7fff);
}

void pnl_edp_attributes_load(struct pnl_edp_attributes *attributes, const struct pnl_mode *mode,
                             const struct pnl_edp_format *format, unsigned bpc)
{
    const struct pnl_axis *h = &mode->h, *v = &mode->v;
    const int32_t misc0 = (int32_t)((bpc - 6) / 2 << 5) | !format->measured_mvid;
    attributes->line_bytes = (attributes->groups * 3 * bpc + 7) / 8;
    attributes->groups = ((uint32_t)h->active + format->lanes - 1) / format->lanes;
    put_group(attributes->msa[0], pnl_axis_total(h), pnl_axis_total(v), sync_word(h));
    put_group(attributes->msa[1], h->sync + h->back, v->sync + v->back, sync_word(v));
    put_group(attributes->msa[2], h->active, v->active, 0);
    put_group(attributes->msa[3], PNL_EDP_NVID >> 8, (PNL_EDP_NVID & 0xff) << 8 | misc0, 0);
}
