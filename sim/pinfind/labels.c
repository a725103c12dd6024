#include "labels.h"

#include <string.h>

#include "support/process.h"

struct net_labels {
    uint16_t known; /* Bit n: scores[n] is set. */
    uint8_t scores[LABELS];
};

#define WIDTHS_UP_TO(bits) ((2ULL << (bits)) - 2)
#define BUS_WIDTHS                                                                                 \
    (1ULL << 12 | 1ULL << 15 | 1ULL << 16 | 1ULL << 18 | 1ULL << 24 | 1ULL << 30 | 1ULL << 36)
#define PIXEL_CLOCK_WORDS                                                                          \
    "pclk pixclk pixelclk pixelclock pixclock clkpix clkpixel dclk dotclk dotclock pck pxlclk "    \
    "idck dotck shfclk"

static const struct {
    const char *words;
    uint64_t widths; /* Bit n: n bits. */
} table[LABELS] = {
    [LABEL_DE] = {"de den dena denable enab dataenable dataen vde", WIDTHS_UP_TO(1)},
    [LABEL_HS] = {"hs hsn hsync hsyncn nhsync horizsync horizontalsync hsy hsyn hync synch hd",
                  WIDTHS_UP_TO(1)},
    [LABEL_VS] = {"vs vsn vsync vsyncn nvsync vertsync verticalsync vsy vsyn vync syncv vd",
                  WIDTHS_UP_TO(1)},
    [LABEL_R] = {"r red rdata", WIDTHS_UP_TO(16)},
    [LABEL_G] = {"g green grn gdata", WIDTHS_UP_TO(16)},
    [LABEL_B] = {"b blue blu bdata", WIDTHS_UP_TO(16)},
    [LABEL_RGB] = {"rgb color colour",
                   BUS_WIDTHS | 1 << 1 | 1 << 3 | 1 << 6 | 1 << 8 | 1 << 9 | 1ULL << 32},
    [LABEL_PIXEL_CLOCK] = {PIXEL_CLOCK_WORDS " lcdclk vgaclk", WIDTHS_UP_TO(1)},
    [LABEL_CLOCK] = {"clk clock ck " PIXEL_CLOCK_WORDS, WIDTHS_UP_TO(1)},
    [LABEL_LIKE_DE] = {"active visible blank blankn nblank videoon displayon dispena drawarea "
                       "displayarea dval dv valid enable en href",
                       WIDTHS_UP_TO(1)},
    [LABEL_LIKE_RGB] = {"data pixel pix dat pdata dout d db pixdata video", BUS_WIDTHS | 1 << 1},
    [LABEL_GREY] = {"video luma grey gray mono pixel", WIDTHS_UP_TO(10)},
    [LABEL_REQUEST] = {"rd read req request fetch ready rdy next pop early", WIDTHS_UP_TO(1)},
    [LABEL_ENABLE] = {"ce en ena enable clken clkena stb strobe tick", WIDTHS_UP_TO(1)},
};

struct labels labels_new(const struct signals *signals)
{
    return (struct labels){signals, must_allocate(signals->net_count, sizeof(struct net_labels))};
}

/* Long words count even inside another word, as in "activevideo". */
static int score_run_together(const char *name, enum label label)
{
    if (label == LABEL_VS && name_score(name, "sync") >= CLEARLY_NAMED) /* As in LCD_SYNC. */
        return name_is_output(name) && !name_is_negative(name) ? NAME_SUBSTRING : 0;
    if (label == LABEL_HS || label == LABEL_VS)
        return strcasestr(name, label == LABEL_HS ? "hsync" : "vsync") ? NAME_SUBSTRING : 0;
    return label == LABEL_LIKE_DE && (strcasestr(name, "active") || strcasestr(name, "visible") ||
                                      strcasestr(name, "blank"))
               ? NAME_SUBSTRING
               : 0;
}

int label_score(const struct labels *labels, const struct net *net, enum label label)
{
    struct net_labels *own = &labels->of_net[net - labels->signals->nets];
    if (net->width >= 64 || !(table[label].widths >> net->width & 1))
        return 0;
    if (!(own->known >> label & 1)) {
        const int score = name_score(net->name, table[label].words);
        own->scores[label] = (uint8_t)(score ? score : score_run_together(net->name, label));
        own->known |= (uint16_t)(1U << label);
    }
    return own->scores[label];
}

bool label_is_other(const struct labels *labels, const struct net *net, enum label label)
{
    const int own = label_score(labels, net, label);
    for (enum label other = 0; other <= LABEL_CLOCK; other++)
        if (other != label && label_score(labels, net, other) >= CLEARLY_NAMED &&
            label_score(labels, net, other) > own)
            return true;
    return false;
}

struct prefix label_prefix(const struct net *net, enum label label)
{
    const bool plain_sync = label == LABEL_VS && !name_score(net->name, table[label].words);
    return name_prefix(net->name, plain_sync ? "sync" : table[label].words);
}
