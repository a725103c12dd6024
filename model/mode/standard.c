#include "standard.h"

#include <stdio.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"

enum scan { PLAIN, REDUCED, INTERLACED };

struct row {
    uint8_t number, hz;
    uint32_t khz;
    struct pnl_axis h, v;
    enum scan scan;
};

#define MODE(number, hz, khz, ha, hf, hs, hb, hp, va, vf, vs, vb, vp, scan)                        \
    {number, hz, khz, {ha, hf, hs, hb, PNL_ACTIVE_##hp}, {va, vf, vs, vb, PNL_ACTIVE_##vp}, scan},
static const struct row cta[] = {
#include "cta.def"
};
static const struct row dmt[] = {
#include "dmt.def"
};

static const struct row *row_at(unsigned index)
{
    if (index < PNL_COUNT(cta))
        return &cta[index];
    return index - PNL_COUNT(cta) < PNL_COUNT(dmt) ? &dmt[index - PNL_COUNT(cta)] : NULL;
}

bool pnl_standard_at(unsigned index, struct pnl_standard_mode *standard)
{
    const struct row *row = row_at(index);
    if (!row)
        return false;
    standard->mode = (struct pnl_mode){.clock_hz = row->khz * 1000LL,
                                       .h = row->h,
                                       .v = row->v,
                                       .interlaced = row->scan == INTERLACED};
    snprintf(standard->mode.name, sizeof standard->mode.name,
             index < PNL_COUNT(cta) ? "vic:%u" : "dmt:0x%02x", row->number);
    snprintf(standard->label, sizeof standard->label, "%dx%d%c%u%s", (uint16_t)row->h.active,
             (uint16_t)row->v.active, row->scan == INTERLACED ? 'i' : 'p', row->hz,
             row->scan == REDUCED ? "rb" : "");
    return true;
}

static bool find_number(const char *name, struct pnl_standard_mode *standard)
{
    const bool is_dmt = pnl_starts_with(name, "dmt");
    int64_t number = 0;
    if (!is_dmt && !pnl_starts_with(name, "vic") && !pnl_starts_with(name, "cta") &&
        !pnl_starts_with(name, "cea"))
        return false;
    if (!pnl_parse_integer(name + 3 + strspn(name + 3, ":-_ "), 1, 255, &number, NULL))
        return false;
    for (unsigned i = is_dmt ? PNL_COUNT(cta) : 0; row_at(i) && is_dmt == (i >= PNL_COUNT(cta));
         i++)
        if (row_at(i)->number == number)
            return pnl_standard_at(i, standard);
    return false;
}

/* The width that a TV mode's height implies, or "". */
static const char *usual_width(const char *name)
{
    static const char *const widths[][2] = {
        {"480p", "720x"},  {"480i", "1440x"}, {"576p", "720x"},   {"576i", "1440x"},
        {"720p", "1280x"}, {"1080", "1920x"}, {"2160p", "3840x"}, {"4320p", "7680x"}};
    for (size_t i = 0; i < PNL_COUNT(widths); i++)
        if (pnl_starts_with(name, widths[i][0]))
            return widths[i][1];
    return "";
}

/* Replaces a fractional rate such as 59.94 by its integer rate. Returns whether it did. */
static bool round_rate(char *label)
{
    static const char *const rates[][2] = {
        {"23.976", "24"}, {"23.98", "24"}, {"29.97", "30"}, {"59.94", "60"}, {"119.88", "120"}};
    char *rate = strpbrk(label, "piPI");
    for (size_t i = 0; rate && i < PNL_COUNT(rates); i++)
        if (strcmp(rate + 1, rates[i][0]) == 0) {
            memcpy(rate + 1, rates[i][1], strlen(rates[i][1]) + 1);
            return true;
        }
    return false;
}

bool pnl_standard_find(const char *name, struct pnl_standard_mode *standard)
{
    char label[40] = "";
    if (!pnl_is_digit(*name))
        return find_number(name, standard);
    pnl_append(label, sizeof label, "%s%s", usual_width(name), name);
    if (strchr("piPI", label[strlen(label) - 1]))
        pnl_append(label, sizeof label, pnl_starts_with(name, "576") ? "50" : "60");
    const bool slowed = round_rate(label);
    for (unsigned i = 0; pnl_standard_at(i, standard); i++) {
        struct pnl_mode *mode = &standard->mode;
        if (!pnl_same_name(label, standard->label))
            continue;
        /* The 480-line formats are listed at the slower rate already. */
        if (slowed && mode->v.active > 480)
            mode->clock_hz = (mode->clock_hz * 1000 + 500) / 1001;
        return !slowed || i < PNL_COUNT(cta);
    }
    return false;
}
