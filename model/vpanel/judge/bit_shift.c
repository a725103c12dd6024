#include "bit_shift.h"

#include <stdlib.h>

#include "base/text.h"

enum { BOTH_LINKS = 3 };

struct colour {
    const struct pnl_mixup_case *in;
    unsigned channel, links;
};

/* Whether the colour is that of `source`, with its top bit `up` places above the bus's. A colour
 * that a shift leaves all black is not taken for one. */
static bool is_shifted(const struct colour *c, const struct pnl_picture *source, int up)
{
    const struct pnl_picture *frame = c->in->frame;
    const unsigned pins = c->in->setup->colour_bits[c->channel],
                   unseen = pins && pins < frame->bpc ? frame->bpc - pins : 0;
    const int places = up + (int)frame->bpc - (int)source->bpc;
    unsigned ever = 0;
    for (size_t i = 0; i < pnl_pixel_count(frame); i++) {
        const unsigned seen = pnl_channel(frame->pixels[i], c->channel),
                       sent = pnl_channel(source->pixels[i], c->channel);
        const bool on_link = c->links >> i % 2 & 1;
        const unsigned due = !on_link     ? pnl_channel(c->in->expected->pixels[i], c->channel)
                             : places < 0 ? sent >> -places
                                          : sent << places;
        if (((seen ^ due) & ((1U << frame->bpc) - 1)) >> unseen)
            return false;
        ever |= on_link ? seen : 0;
    }
    return ever || !up;
}

static bool find_places(const struct colour *c, const struct pnl_picture depths[3], int *up)
{
    *up = 0;
    if (is_shifted(c, c->in->expected, 0))
        return true;
    const struct pnl_picture *sources[] = {c->in->expected, &depths[1], &depths[2], &depths[0]};
    for (size_t i = 0; i < PNL_COUNT(sources); i++)
        for (int step = 2; step < 2 * (int)c->in->frame->bpc; step++) {
            *up = step % 2 ? step / 2 : -step / 2;
            if (is_shifted(c, sources[i], *up))
                return true;
        }
    return false;
}

struct pnl_bit_shift pnl_bit_shift_find(const struct pnl_mixup_case *mixup_case,
                                        const struct pnl_picture depths[3])
{
    const struct pnl_link *link = &mixup_case->setup->link;
    const bool dual = link->kind == PNL_LINK_LVDS && link->lvds.dual;
    for (unsigned links = BOTH_LINKS; links >= (dual ? 1U : BOTH_LINKS); links--) {
        struct pnl_bit_shift shift = {.links = links};
        struct colour colour = {mixup_case, 0, links};
        while (colour.channel < 3 && find_places(&colour, depths, &shift.up[colour.channel]))
            colour.channel++;
        if (colour.channel == 3 && (shift.up[0] || shift.up[1] || shift.up[2]))
            return shift;
    }
    return (struct pnl_bit_shift){0};
}

void pnl_bit_shift_describe(const struct pnl_bit_shift *shift, char *text, size_t size)
{
    static const char *const names[] = {"red", "green", "blue"};
    const bool alike = shift->up[0] == shift->up[1] && shift->up[1] == shift->up[2];
    char colours[160] = "";
    for (unsigned channel = 0; channel < (alike ? 1U : 3U); channel++) {
        const int up = shift->up[channel];
        if (up)
            pnl_append_item(colours, sizeof colours, "%s sits %d place%s too %s",
                            alike ? "each colour" : names[channel], abs(up), abs(up) > 1 ? "s" : "",
                            up > 0 ? "high" : "low");
    }
    pnl_append(text, size, "%s%s", colours,
               shift->links == BOTH_LINKS ? ""
               : shift->links == 1        ? " on the first link"
                                          : " on the second link");
}
