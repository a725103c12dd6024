#include "mixups.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "bit_shift.h"
#include "lane_faults.h"
#include "vpanel/lvds/map.h"

enum { COLOUR_BITS = 30, PROBES = 64, MAX_SHIFT = 16, BOTH_LINKS = 3 };

/* A hypothesis: the picture is shifted, and then the pixel bits on some links are rewired. */
struct mixup {
    uint32_t to[COLOUR_BITS], inverted;
    unsigned links;
    bool links_swapped;
    int32_t dx, dy;
    const struct pnl_picture *source; /* The expected picture, at the depth that was sent. */
    enum pnl_code code;
    char text[256];
};

struct trial {
    const struct pnl_mixup_case *in;
    struct pnl_findings *findings;
    struct pnl_picture depths[3];
    struct pnl_bit_shift bit_shift;
    bool lvds, dual;
    size_t wrong, probe_count, probes[PROBES]; /* Some of the wrong pixels, to reject quickly. */
    int32_t dx;                                /* A shift to try along with each rewiring. */
};

static struct mixup plain(const struct trial *t)
{
    struct mixup mixup = {.links = BOTH_LINKS, .source = t->in->expected, .dx = t->dx};
    for (unsigned bit = 0; bit < COLOUR_BITS; bit++)
        mixup.to[bit] = 1U << bit;
    return mixup;
}

/* Pixels that a shift brings in from outside match anything. */
static bool explains_pixel(const struct trial *t, const struct mixup *m, size_t index)
{
    const struct pnl_picture *frame = t->in->frame;
    const int32_t at = (int32_t)(index % (size_t)frame->width);
    const int32_t x = (at ^ (int32_t)m->links_swapped) - m->dx,
                  y = (int32_t)(index / (size_t)frame->width) - m->dy;
    if (x < 0 || x >= frame->width || y < 0 || y >= frame->height)
        return true;
    if (!(m->links >> at % 2 & 1))
        return frame->pixels[index] == pnl_picture_row(t->in->expected, y)[x];
    uint32_t pixel = 0;
    for (uint32_t bits = pnl_picture_row(m->source, y)[x], bit = 0; bits; bits >>= 1, bit++)
        pixel |= bits & 1 ? m->to[bit] : 0;
    return frame->pixels[index] == (pixel ^ m->inverted);
}

static void report_shift(const struct trial *t, const struct mixup *m)
{
    const int32_t by = abs(m->dx + m->dy);
    pnl_findings_count(
        t->findings, PNL_CODE_PICTURE_SHIFT, t->in->time_ps,
        "Colour is %d %s%s %s than DE, so the picture is shifted %s. Give DE, HS and "
        "VS as many pipeline stages as the pixels.",
        by, m->dx ? "clock" : "line", by > 1 ? "s" : "", m->dx + m->dy > 0 ? "later" : "earlier",
        m->dx > 0   ? "right"
        : m->dx < 0 ? "left"
        : m->dy > 0 ? "down"
                    : "up");
}

/* Any error on the border fits a shift, so require at least half of that edge to be wrong. */
static bool is_too_little_for_a_shift(const struct trial *t, const struct mixup *m)
{
    const struct pnl_picture *frame = t->in->frame;
    const int32_t edge = m->dx ? frame->height : frame->width;
    return t->wrong < (size_t)(edge > 4 ? edge : 4) * (size_t)abs(m->dx + m->dy) / 2;
}

/* Reports the mix-up if it reproduces the frame. */
static bool attempt(const struct trial *t, const struct mixup *m)
{
    if (is_too_little_for_a_shift(t, m))
        return false;
    for (size_t i = 0; i < t->probe_count; i++)
        if (!explains_pixel(t, m, t->probes[i]))
            return false;
    /* A stride coprime to the size samples the whole picture early. */
    const size_t count = pnl_pixel_count(t->in->frame), stride = count % 7919 ? 7919 : 1;
    for (size_t i = 0, index = 0; i < count; i++, index = (index + stride) % count)
        if (!explains_pixel(t, m, index))
            return false;
    if (*m->text)
        pnl_findings_count(t->findings, m->code, t->in->time_ps, "%s%s",
                           m->links == BOTH_LINKS ? ""
                           : m->links == 1        ? "On the first link: "
                                                  : "On the second link: ",
                           m->text);
    if (m->dx || m->dy)
        report_shift(t, m);
    return true;
}

static bool attempt_on_links(const struct trial *t, struct mixup *m)
{
    for (m->links = BOTH_LINKS; m->links >= (t->dual ? 1U : BOTH_LINKS); m->links--)
        if (attempt(t, m))
            return true;
    return false;
}

static bool try_channels(const struct trial *t)
{
    static const char *const orders[] = {"BGR", "GRB", "RBG", "GBR", "BRG"};
    static const char *const names[] = {
        "Red and blue are exchanged", "Red and green are exchanged", "Green and blue are exchanged",
        "The colours come as G, B, R", "The colours come as B, R, G"};
    for (size_t i = 0; i < PNL_COUNT(orders); i++) {
        struct mixup m = plain(t);
        for (unsigned bit = 0; bit < COLOUR_BITS; bit++) {
            const char sent = orders[i][2 - bit / 10];
            m.to[(sent == 'R' ? 20 : sent == 'G' ? 10 : 0) + bit % 10] = 1U << bit;
        }
        m.code = PNL_CODE_CHANNEL_SWAP;
        snprintf(m.text, sizeof m.text, "%s. Check the order in which the pixel is concatenated.",
                 names[i]);
        if (attempt_on_links(t, &m))
            return true;
    }
    struct mixup m = plain(t);
    const unsigned bpc = t->in->frame->bpc;
    for (unsigned bit = 0; bit < COLOUR_BITS; bit++)
        m.to[bit] = bit % 10 < bpc ? 1U << (bit / 10 * 10 + bpc - 1 - bit % 10) : 0;
    m.code = PNL_CODE_PICTURE_MISMATCH;
    snprintf(m.text, sizeof m.text,
             "Each colour has its bits in reverse order. Check the direction of the ranges.");
    return attempt_on_links(t, &m);
}

/* Models a source that sends mapping `sent` with lane n on wires[n], read with the panel's
 * mapping. */
static struct mixup over_lvds(const struct trial *t, enum pnl_mapping sent, const unsigned *wires,
                              unsigned mirrored, unsigned inverted)
{
    const enum pnl_mapping read = t->in->setup->link.lvds.mapping;
    struct mixup m = {.source = &t->depths[pnl_mapping_bpc(sent) / 2 - 3], .dx = t->dx};
    for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++)
        for (unsigned slot = 0; slot < 7; slot++) {
            const uint32_t from = (uint32_t)pnl_lvds_slot_bit(sent, lane, slot);
            const uint32_t to = (uint32_t)pnl_lvds_slot_bit(read, wires[lane],
                                                            mirrored >> lane & 1 ? 6 - slot : slot);
            for (unsigned bit = 0; bit < COLOUR_BITS; bit++)
                m.to[bit] |= from >> bit & 1 ? to : 0;
            m.inverted |= inverted >> lane & 1 ? to : 0;
        }
    return m;
}

static const unsigned straight[] = {0, 1, 2, 3, 4};

static bool try_mappings(const struct trial *t)
{
    const enum pnl_mapping read = t->in->setup->link.lvds.mapping;
    for (unsigned step = 0; step < 2 * PNL_MAPPINGS; step++) {
        const enum pnl_mapping sent = (enum pnl_mapping)(step % PNL_MAPPINGS);
        /* Those of the same depth come first. */
        if (sent == read ||
            (pnl_mapping_bpc(sent) == pnl_mapping_bpc(read)) != (step < PNL_MAPPINGS))
            continue;
        struct mixup m = over_lvds(t, sent, straight, 0, 0);
        m.code = PNL_CODE_LVDS_MAPPING;
        snprintf(m.text, sizeof m.text,
                 "The lane data is %s, the panel expects %s. Change the "
                 "transmitter's mapping, or the panel's map-select pin.",
                 pnl_mapping_name(sent), pnl_mapping_name(read));
        if (t->bit_shift.links && pnl_mapping_bpc(sent) != pnl_mapping_bpc(read)) {
            pnl_append(m.text, sizeof m.text, " The lanes look the same if ");
            pnl_bit_shift_describe(&t->bit_shift, m.text, sizeof m.text);
            pnl_append(m.text, sizeof m.text, ".");
        }
        if (attempt_on_links(t, &m))
            return true;
    }
    return false;
}

static bool try_lane_orders(const struct trial *t, enum pnl_mapping mapping, unsigned lanes)
{
    /* Lane 2 carries DE, so the receiver has already located it. Two bits pick each other wire. */
    for (unsigned order = 0; order < 1U << 2 * (lanes - 1); order++) {
        unsigned wires[] = {0, 1, 2, 3, 4}, used = 4;
        char moves[128] = "";
        for (unsigned i = 0; i < lanes - 1; i++) {
            const unsigned lane = i + (i >= 2), pick = order >> 2 * i & 3;
            wires[lane] = pick + (pick >= 2);
            used |= 1U << wires[lane];
            if (wires[lane] != lane)
                pnl_append_item(moves, sizeof moves, "lane %u's data is on lane %u", lane,
                                wires[lane]);
        }
        if (used != (1U << lanes) - 1 || !*moves)
            continue;
        struct mixup m = over_lvds(t, mapping, wires, 0, 0);
        m.code = PNL_CODE_LVDS_LANE_ORDER;
        snprintf(m.text, sizeof m.text, "Lanes are crossed: %s. Uncross them.", moves);
        if (attempt_on_links(t, &m))
            return true;
    }
    return false;
}

static bool try_lanes(const struct trial *t)
{
    const enum pnl_mapping mapping = t->in->setup->link.lvds.mapping;
    const unsigned lanes = pnl_mapping_lanes(mapping);
    if (try_lane_orders(t, mapping, lanes))
        return true;
    for (unsigned way = 2; way < 2U << lanes; way++) {
        const unsigned set = way / 2, mirror = way % 2;
        char list[32] = "";
        for (unsigned lane = 0; lane < lanes; lane++)
            if (set >> lane & 1)
                pnl_append_item(list, sizeof list, "%u", lane);
        struct mixup m = over_lvds(t, mapping, straight, mirror ? set : 0, mirror ? 0 : set);
        m.code = mirror ? PNL_CODE_LVDS_MIRROR : PNL_CODE_LVDS_PAIR_INVERTED;
        snprintf(m.text, sizeof m.text, "Lane %s %s", list,
                 mirror ? "sends its slots in reverse order. Reverse that word at the serializer."
                        : "is inverted: its + and - wires are exchanged. Swap them, or invert that "
                          "lane's word.");
        if (attempt_on_links(t, &m))
            return true;
    }
    return false;
}

static bool try_rewirings(const struct trial *t)
{
    struct mixup swapped = plain(t);
    swapped.links_swapped = true;
    swapped.code = PNL_CODE_LVDS_LINK_SWAP;
    snprintf(swapped.text, sizeof swapped.text,
             "The two links are exchanged, so vertical edges "
             "look jagged. Pixels 0, 2, 4, ... belong on the first link.");
    return (t->dual && attempt(t, &swapped)) || (t->lvds && try_mappings(t)) || try_channels(t) ||
           (t->lvds && try_lanes(t));
}

/* 1, -1, 2, -2, ... */
static int32_t nth_shift(int32_t n)
{
    return n % 2 ? (n + 1) / 2 : -n / 2;
}

/* A shift changes the edge of most lines or columns; one wrong border pixel is not enough. */
static bool try_shifts(const struct trial *t)
{
    const struct pnl_picture *frame = t->in->frame;
    for (int32_t n = 1; n <= 2 * MAX_SHIFT; n++) {
        struct mixup across = plain(t), down = plain(t);
        across.dx = down.dy = nth_shift(n);
        if ((n < frame->width && 2 * t->wrong >= (size_t)frame->height && attempt(t, &across)) ||
            (n <= 4 && n < frame->height && 2 * t->wrong >= (size_t)frame->width &&
             attempt(t, &down)))
            return true;
    }
    return false;
}

/* The bits that differ anywhere on `links` from the expected picture shifted by `dx`. */
static uint32_t bits_unlike(const struct trial *t, unsigned links, int32_t dx)
{
    const struct pnl_picture *frame = t->in->frame;
    uint32_t unlike = 0;
    for (int32_t y = 0; y < frame->height; y++) {
        const uint32_t *row = pnl_picture_row(frame, y),
                       *expected = pnl_picture_row(t->in->expected, y);
        for (int32_t x = dx > 0 ? dx : 0; x < frame->width + (dx < 0 ? dx : 0); x++)
            unlike |= links >> x % 2 & 1 ? row[x] ^ expected[x - dx] : 0;
    }
    return unlike;
}

static unsigned name_bits(uint32_t bits, char *text, size_t size)
{
    unsigned count = 0;
    *text = '\0';
    for (int bit = COLOUR_BITS - 1; bit >= 0; bit--)
        if (bits >> bit & 1)
            pnl_append(text, size, "%s%c%d", count++ ? ", " : "", "BGR"[bit / 10], bit % 10);
    return count;
}

static bool try_single_bits(const struct trial *t)
{
    const struct pnl_picture *frame = t->in->frame;
    const unsigned links =
        !t->dual ? BOTH_LINKS : (bits_unlike(t, 1, 0) ? 1U : 0) | (bits_unlike(t, 2, 0) ? 2U : 0);
    const uint32_t wrong = bits_unlike(t, links, 0);
    uint32_t ever = 0, always = UINT32_MAX, late = 0;
    for (size_t i = 0; i < pnl_pixel_count(t->in->frame); i++)
        if (links >> i % 2 & 1 || links == BOTH_LINKS) {
            ever |= frame->pixels[i];
            always &= frame->pixels[i];
        }
    const uint32_t stuck = wrong & (~ever | always);
    int32_t dx = 0;
    for (int32_t n = 1; n <= 8 && n < frame->width && wrong != (stuck | late) &&
                        2 * t->wrong >= (size_t)frame->height && t->wrong > 1;
         n++) {
        dx = nth_shift(n);
        late = wrong & ~stuck & ~bits_unlike(t, links, dx);
    }
    char names[160], ones[160];
    const char *where = links == BOTH_LINKS ? ""
                        : links == 1        ? " of the first link"
                                            : " of the second link";
    const unsigned stuck_count = name_bits(stuck, names, sizeof names);
    if (wrong != (stuck | late) || stuck_count > frame->bpc)
        return false;
    name_bits(stuck & always, ones, sizeof ones);
    if (stuck)
        pnl_findings_count(t->findings, PNL_CODE_BIT_STUCK, t->in->time_ps,
                           "Bit %s%s is stuck at %s%s, which stripes gradients. Look for a missing "
                           "connection or a narrow bus.",
                           names, where,
                           !(stuck & always) ? "0"
                           : stuck & ~always ? "0, but at 1 for "
                                             : "1",
                           stuck & ~always ? ones : "");
    name_bits(late, names, sizeof names);
    if (late && abs(dx) == 1)
        snprintf(ones, sizeof ones, "the pixel %s", dx > 0 ? "before" : "after");
    else
        snprintf(ones, sizeof ones, "%d pixels %s", abs(dx), dx > 0 ? "before" : "after");
    if (late)
        pnl_findings_count(t->findings, PNL_CODE_BIT_LATE, t->in->time_ps,
                           "Bit %s%s comes from %s. It has another number of registers than the "
                           "rest, or the serializer loads it too early or late.",
                           names, where, ones);
    return true;
}

static bool try_bit_shift(const struct trial *t)
{
    char text[200] = "";
    if (!t->bit_shift.links)
        return false;
    pnl_bit_shift_describe(&t->bit_shift, text, sizeof text);
    pnl_findings_count(t->findings, PNL_CODE_BIT_SHIFT, t->in->time_ps,
                       "The colour bits are shifted on the bus: %s. Connect the top bit of each "
                       "colour to the panel's top bit; drop or fill bits at the low end.",
                       text);
    return true;
}

/* In a picture of full colours, a shift looks like stuck bits. Those are likelier, unless the top
 * bits of all three colours are missing. */
static bool try_bits(const struct trial *t)
{
    const int *up = t->bit_shift.up;
    return (up[0] < 0 && up[1] < 0 && up[2] < 0 && try_bit_shift(t)) || try_single_bits(t) ||
           try_bit_shift(t);
}

static bool try_late_lanes(const struct trial *t)
{
    const struct pnl_link *link = &t->in->setup->link;
    const struct pnl_lane_faults faults =
        pnl_lane_faults_find(&link->lvds, t->in->frame, t->in->expected);
    char lanes[96] = "";
    if (!faults.shifted || !faults.throughout)
        return false;
    pnl_append_lanes(lanes, sizeof lanes, link, faults.shifted);
    pnl_findings_count(t->findings, PNL_CODE_LVDS_SKEW, t->in->time_ps,
                       "The words on %s are %d bit%s %s. Load all serializers on the same clock.",
                       lanes, abs(faults.by), abs(faults.by) > 1 ? "s" : "",
                       faults.by > 0 ? "late" : "early");
    return true;
}

static bool try_rewirings_with_shift(struct trial *t)
{
    for (int32_t n = 1; n <= 8 && 2 * n < t->in->frame->width; n++) {
        t->dx = nth_shift(n);
        if (2 * t->wrong >= (size_t)t->in->frame->height && try_rewirings(t))
            return true;
    }
    return false;
}

static void report_unexplained(const struct trial *t)
{
    const struct pnl_picture *frame = t->in->frame;
    const uint32_t seen = frame->pixels[t->probes[0]],
                   wanted = t->in->expected->pixels[t->probes[0]];
    pnl_findings_count(t->findings, PNL_CODE_PICTURE_MISMATCH, t->in->time_ps,
                       "%zu of %zu pixels differ from the expected picture, and no known mix-up "
                       "explains it. The first is at x %zu, y %zu: R, G, B are %u, %u, %u, not %u, "
                       "%u, %u. See report.html.",
                       t->wrong, pnl_pixel_count(t->in->frame), t->probes[0] % (size_t)frame->width,
                       t->probes[0] / (size_t)frame->width + (size_t)t->in->top,
                       pnl_channel(seen, 0), pnl_channel(seen, 1), pnl_channel(seen, 2),
                       pnl_channel(wanted, 0), pnl_channel(wanted, 1), pnl_channel(wanted, 2));
}

static void choose_probes(struct trial *t)
{
    const uint32_t *seen = t->in->frame->pixels, *wanted = t->in->expected->pixels;
    for (size_t i = 0; i < pnl_pixel_count(t->in->frame); i++)
        t->wrong += seen[i] != wanted[i];
    for (size_t i = 0, met = 0; i < pnl_pixel_count(t->in->frame) && t->probe_count < PROBES; i++)
        if (seen[i] != wanted[i] && met++ % (t->wrong / PROBES + 1) == 0)
            t->probes[t->probe_count++] = i;
}

bool pnl_mixups_explain(const struct pnl_mixup_case *mixup_case, struct pnl_findings *findings)
{
    const struct pnl_link *link = &mixup_case->setup->link;
    const struct pnl_picture *frame = mixup_case->frame;
    struct trial t = {.in = mixup_case, .findings = findings, .lvds = link->kind == PNL_LINK_LVDS};
    t.dual = t.lvds && link->lvds.dual;
    bool allocated = true;
    for (unsigned i = 0; i < 3; i++) {
        allocated =
            pnl_picture_init(&t.depths[i], frame->width, mixup_case->frame_height, 6 + 2 * i, NULL);
        if (!allocated)
            break;
        pnl_content_draw(mixup_case->setup->content, mixup_case->frame_number, &t.depths[i]);
        memmove(t.depths[i].pixels, pnl_picture_row(&t.depths[i], mixup_case->top),
                pnl_pixel_count(frame) * sizeof *frame->pixels);
    }
    choose_probes(&t);
    if (allocated)
        t.bit_shift = pnl_bit_shift_find(mixup_case, t.depths);
    if (allocated && !try_rewirings(&t) && !try_shifts(&t) && !try_bits(&t) &&
        !try_rewirings_with_shift(&t) && !(t.lvds && try_late_lanes(&t)))
        report_unexplained(&t);
    for (unsigned i = 0; i < 3; i++)
        pnl_picture_free(&t.depths[i]);
    return allocated;
}
