#include <string.h>

#include "edid.h"

static bool check_fields(const struct pnl_panel *panel, const struct pnl_mode *mode,
                         struct pnl_error *error)
{
    const struct {
        const char *name;
        int64_t value, max;
    } fields[] = {
        {"hactive", mode->h.active, 4095},
        {"the horizontal blanking", pnl_axis_total(&mode->h) - mode->h.active, 4095},
        {"hfront", mode->h.front, 1023},
        {"hsync", mode->h.sync, 1023},
        {"vactive", mode->v.active, 4095},
        {"the vertical blanking", pnl_axis_total(&mode->v) - mode->v.active, 4095},
        {"vfront", mode->v.front, 63},
        {"vsync", mode->v.sync, 63},
        {"width_mm", panel->width_mm, 2550},
        {"height_mm", panel->height_mm, 2550},
        {"the clock in kHz", mode->clock_hz / 1000, 655350},
    };
    for (size_t i = 0; i < PNL_COUNT(fields); i++)
        if (fields[i].value > fields[i].max)
            return PNL_FAIL(error, "%s is %lld, and its EDID field holds at most %lld",
                            fields[i].name, (long long)fields[i].value, (long long)fields[i].max);
    if (mode->clock_hz % 10000)
        return PNL_FAIL(
            error,
            "the clock is %s, and its EDID field counts in steps of 10 kHz; the "
            "nearest that fits is %s",
            pnl_format_quantity(mode->clock_hz, PNL_UNIT_HZ).text,
            pnl_format_quantity((mode->clock_hz + 5000) / 10000 * 10000, PNL_UNIT_HZ).text);
    if (mode->de_active_low || mode->vs_phase)
        return PNL_FAIL(error, "an EDID has no field for an active-low DE or for a VS phase");
    return true;
}

/* Two 12-bit numbers: their low bytes, then a byte with both high nibbles. */
static void put_pair(uint8_t *bytes, int64_t first, int64_t second)
{
    bytes[0] = (uint8_t)first;
    bytes[1] = (uint8_t)second;
    bytes[2] = (uint8_t)(first >> 8 << 4 | second >> 8);
}

static void put_timing(uint8_t *d, const struct pnl_panel *panel, const struct pnl_mode *mode)
{
    const struct pnl_axis *h = &mode->h, *v = &mode->v;
    d[0] = (uint8_t)(mode->clock_hz / 10000);
    d[1] = (uint8_t)(mode->clock_hz / 10000 >> 8);
    put_pair(d + 2, h->active, pnl_axis_total(h) - h->active);
    put_pair(d + 5, v->active, pnl_axis_total(v) - v->active);
    d[8] = (uint8_t)h->front;
    d[9] = (uint8_t)h->sync;
    d[10] = (uint8_t)(v->front << 4 | (v->sync & 15));
    d[11] = (uint8_t)(h->front >> 8 << 6 | h->sync >> 8 << 4 | v->front >> 4 << 2 | v->sync >> 4);
    put_pair(d + 12, panel->width_mm, panel->height_mm);
    d[17] = (uint8_t)(0x18 | (v->polarity == PNL_ACTIVE_HIGH) << 2 |
                      (h->polarity == PNL_ACTIVE_HIGH) << 1);
}

static void put_text(uint8_t *d, uint8_t tag, const char *text)
{
    size_t length = 0;
    d[3] = tag;
    memset(d + 5, ' ', 13);
    for (; text[length]; length++)
        d[5 + length] = (uint8_t)text[length];
    if (length < 13)
        d[5 + length] = '\n';
}

/* A name that does not fit the descriptor is replaced by "Panel". */
static const char *product_name(const struct pnl_panel *panel)
{
    for (const char *c = panel->name; *c; c++)
        if (*c < ' ' || *c > '~' || c - panel->name >= 13)
            return "Panel";
    return *panel->name ? panel->name : "Panel";
}

bool pnl_edid_build(const struct pnl_panel *panel, const struct pnl_mode *mode,
                    const struct pnl_link *link, uint8_t block[PNL_EDID_BLOCK],
                    struct pnl_error *error)
{
    /* Header; maker "PNL" (a placeholder), product 0, year 2020; version 1.4. */
    static const uint8_t opening[] = {0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x41, 0xcc,
                                      0,    0,    0,    0,    0,    0,    0,    30,   1,    4};
    /* Gamma 2.2; sRGB with a native preferred timing; the sRGB primaries. */
    static const uint8_t colour[] = {120,  0x06, 0xee, 0x91, 0xa3, 0x54,
                                     0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54};
    if (!pnl_mode_check(mode, error) || !check_fields(panel, mode, error))
        return false;
    memset(block, 0, PNL_EDID_BLOCK);
    memcpy(block, opening, sizeof opening);
    block[20] = (uint8_t)(0x80 | (link->bpc - 4) / 2 << 4 | (link->kind == PNL_LINK_EDP ? 5 : 0));
    block[21] = (uint8_t)((panel->width_mm + 5) / 10);
    block[22] = (uint8_t)((panel->height_mm + 5) / 10);
    memcpy(block + 23, colour, sizeof colour);
    memset(block + 38, 1, 16); /* No standard timings. */
    put_timing(block + 54, panel, mode);
    put_text(block + 72, 0xfe, "generated");
    put_text(block + 90, 0xfc, product_name(panel));
    block[108 + 3] = 0x10; /* An empty descriptor. */
    for (int i = 0; i < PNL_EDID_BLOCK - 1; i++)
        block[PNL_EDID_BLOCK - 1] = (uint8_t)(block[PNL_EDID_BLOCK - 1] - block[i]);
    return true;
}
