#include "faults.h"

#include <string.h>

#include "base/text.h"

/* In the order of `names`. */
enum fault {
    H_TOTAL,
    V_TOTAL,
    HS_POLARITY,
    VS_POLARITY,
    CHANNEL_SWAP,
    BIT_STUCK,
    PICTURE_SHIFT,
    DE_POLARITY,
    LVDS_MAPPING,
    LVDS_MIRROR,
    LVDS_LANE_ORDER,
    LVDS_PAIR_INVERTED,
    LVDS_CLOCK_WORD,
    LVDS_LINK_SWAP,
    EDP_SEED,
    EDP_FRAMING,
    EDP_SKEW,
    EDP_INVALID_CODE
};

static const char *const names[] = {"h-total",
                                    "v-total",
                                    "hs-polarity",
                                    "vs-polarity",
                                    "channel-swap",
                                    "bit-stuck",
                                    "picture-shift",
                                    "de-polarity",
                                    "lvds-mapping",
                                    "lvds-mirror",
                                    "lvds-lane-order",
                                    "lvds-pair-inverted",
                                    "lvds-clock-word",
                                    "lvds-link-swap",
                                    "edp-seed",
                                    "edp-framing",
                                    "edp-skew",
                                    "edp-invalid-code",
                                    NULL};

enum { SYMBOLS_PER_BAD_CODE = 10007 };

static bool has(const struct pnl_faults *faults, enum fault fault)
{
    return faults->injected >> fault & 1;
}

/* What the request needs for this fault and lacks, or NULL. */
static const char *missing_requirement(enum fault fault, const struct pnl_request *request)
{
    const struct pnl_link *link = &request->signal.link;
    const bool edp = request->stream >= PNL_STREAM_EDP;
    if (fault == DE_POLARITY && edp)
        return "a pixel or an LVDS stream";
    if (fault >= LVDS_MAPPING && fault < EDP_SEED && request->stream != PNL_STREAM_LVDS)
        return "an LVDS stream";
    if (fault >= EDP_SEED && !edp)
        return "an eDP stream";
    if (fault == LVDS_MAPPING && link->bpc == 6)
        return "a mapping of 24 or 30 bits";
    if (fault == LVDS_LINK_SWAP && !link->lvds.dual)
        return "a dual link";
    if (fault == EDP_SKEW && link->edp.lanes < 2)
        return "two or four lanes";
    return fault == EDP_INVALID_CODE && request->stream != PNL_STREAM_EDP10 ? "10-bit codes" : NULL;
}

bool pnl_faults_parse(const char *text, const struct pnl_request *request,
                      struct pnl_faults *faults, struct pnl_error *error)
{
    *faults = (struct pnl_faults){0};
    while (text && *text) {
        const size_t length = strcspn(text, ",");
        char name[40] = "";
        int fault = 0;
        pnl_append(name, sizeof name, "%.*s", (int)length, text);
        if (!pnl_choose("fault", name, names, &fault, error))
            return false;
        const char *needed = missing_requirement((enum fault)fault, request);
        if (needed)
            return PNL_FAIL(error, "the fault %s needs %s", names[fault], needed);
        faults->injected |= 1U << fault;
        text += length + (text[length] == ',');
    }
    return true;
}

static void invert(struct pnl_axis *axis)
{
    axis->polarity = axis->polarity == PNL_ACTIVE_HIGH ? PNL_ACTIVE_LOW : PNL_ACTIVE_HIGH;
}

void pnl_faults_in_settings(const struct pnl_faults *faults, struct pnl_signal *signal)
{
    static const enum pnl_mapping other_family[PNL_MAPPINGS] = {[PNL_JEIDA_24] = PNL_VESA_24,
                                                                [PNL_VESA_24] = PNL_JEIDA_24,
                                                                [PNL_JEIDA_30] = PNL_VESA_30,
                                                                [PNL_VESA_30] = PNL_JEIDA_30};
    struct pnl_mode *mode = &signal->mode;
    struct pnl_link *link = &signal->link;
    if (has(faults, H_TOTAL))
        mode->h.back += link->kind == PNL_LINK_LVDS && link->lvds.dual ? 2 : 1;
    mode->v.back += has(faults, V_TOTAL);
    if (has(faults, HS_POLARITY))
        invert(&mode->h);
    if (has(faults, VS_POLARITY))
        invert(&mode->v);
    if (has(faults, LVDS_MAPPING))
        link->lvds.mapping = other_family[link->lvds.mapping];
    mode->de_active_low ^= has(faults, DE_POLARITY);
    link->lvds.mirror ^= has(faults, LVDS_MIRROR);
    link->edp.assr ^= has(faults, EDP_SEED);
    link->edp.enhanced ^= has(faults, EDP_FRAMING);
}

bool pnl_faults_change_picture(const struct pnl_faults *faults)
{
    return has(faults, CHANNEL_SWAP) || has(faults, BIT_STUCK) || has(faults, PICTURE_SHIFT);
}

void pnl_faults_in_picture(const struct pnl_faults *faults, struct pnl_picture *picture)
{
    for (int32_t y = 0; y < picture->height; y++) {
        uint32_t *row = pnl_picture_row(picture, y), before = 0;
        for (int32_t x = 0; x < picture->width; x++) {
            uint32_t pixel = has(faults, PICTURE_SHIFT) ? before : row[x];
            before = row[x];
            if (has(faults, CHANNEL_SWAP))
                pixel =
                    pnl_rgb(pnl_channel(pixel, 2), pnl_channel(pixel, 1), pnl_channel(pixel, 0));
            row[x] = has(faults, BIT_STUCK) ? pixel & ~pnl_rgb(0, 1 << 2, 0) : pixel;
        }
    }
}

static void exchange(uint16_t *a, uint16_t *b)
{
    const uint16_t kept = *a;
    *a = *b;
    *b = kept;
}

void pnl_faults_on_wires(struct pnl_faults *faults, unsigned lanes, struct pnl_pins *pins)
{
    uint16_t *lane = pins->lanes;
    if (has(faults, LVDS_LANE_ORDER))
        exchange(&lane[0], &lane[1]);
    if (has(faults, LVDS_PAIR_INVERTED))
        lane[1] ^= 0x7f;
    if (has(faults, LVDS_CLOCK_WORD))
        pins->clock_lane = 0x61; /* 1100001 */
    for (unsigned i = 0; has(faults, LVDS_LINK_SWAP) && i < lanes / 2; i++)
        exchange(&lane[i], &lane[i + lanes / 2]);
    if (has(faults, EDP_SKEW))
        exchange(&lane[1], &faults->held);
    if (has(faults, EDP_INVALID_CODE) && ++faults->clocks % SYMBOLS_PER_BAD_CODE == 0)
        lane[0] = 0x3ff;
}
