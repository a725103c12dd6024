#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "edid.h"

enum { DESCRIPTOR = 18, FIRST_DESCRIPTOR = 54, EXTENSION_COUNT = 126 };
enum { TAG_CTA = 0x02, TAG_DISPLAYID = 0x70, TAG_BLOCK_MAP = 0xf0 };
enum { TAG_NAME = 0xfc, TAG_RANGE = 0xfd, TAG_TEXT = 0xfe };
enum { DISPLAYID_TYPE_1 = 0x03, DISPLAYID_TYPE_7 = 0x22, DISPLAYID_TIMING = 20 };

/* A timing as stored: the back porch is only implied. */
struct raw_timing {
    struct pnl_mode mode;
    int32_t hblank, vblank;
    bool preferred;
};

struct reader {
    struct pnl_panel *panel;
    unsigned block, count;
    struct raw_timing timings[PNL_MAX_MODES + 1];
    bool named;
    unsigned range_count;
    struct pnl_limits ranges[4];
};

bool pnl_edid_has_header(const uint8_t *bytes)
{
    return memcmp(bytes, "\x00\xff\xff\xff\xff\xff\xff\x00", 8) == 0;
}

static bool sums_to_zero(const uint8_t *bytes, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += bytes[i];
    return sum % 256 == 0;
}

bool pnl_edid_checksum_ok(const uint8_t *block)
{
    return sums_to_zero(block, PNL_EDID_BLOCK);
}

static enum pnl_polarity polarity(unsigned positive)
{
    return positive ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
}

/* Vendors fill spare descriptors with private data. A clock under 10 MHz is accepted only in the
 * first timing, and at 20 Hz or more. */
static bool is_junk(const struct raw_timing *t, bool first)
{
    const struct pnl_mode *mode = &t->mode;
    const int64_t clocks = (int64_t)(mode->h.active + t->hblank) * (mode->v.active + t->vblank);
    if (!mode->h.active || !mode->v.active || !t->hblank || !t->vblank)
        return true;
    return mode->clock_hz < 10000000 &&
           (!first || mode->clock_hz < PNL_MIN_CLOCK_HZ || mode->clock_hz < 20 * clocks);
}

static void keep(struct reader *r, struct raw_timing timing)
{
    if (is_junk(&timing, r->count == 0))
        pnl_findings_add(
            &r->panel->findings, PNL_CODE_EDID_JUNK_DESCRIPTOR, PNL_NO_TIME,
            "A descriptor in block %u is no real timing (%d x %d at %s), and is skipped.", r->block,
            timing.mode.h.active, timing.mode.v.active,
            pnl_format_quantity(timing.mode.clock_hz, PNL_UNIT_HZ).text);
    else if (r->count < PNL_COUNT(r->timings))
        r->timings[r->count++] = timing;
}

static void read_detailed_timing(struct reader *r, const uint8_t *d)
{
    const unsigned flags = d[17];
    struct raw_timing t = {
        .mode = {.clock_hz = (int64_t)(d[0] | d[1] << 8) * 10000,
                 .h = {d[2] | (d[4] & 0xf0) << 4, d[8] | (d[11] & 0xc0) << 2,
                       d[9] | (d[11] & 0x30) << 4, 0, PNL_ACTIVE_LOW},
                 .v = {d[5] | (d[7] & 0xf0) << 4, d[10] >> 4 | (d[11] & 0x0c) << 2,
                       (d[10] & 15) | (d[11] & 3) << 4, 0, PNL_ACTIVE_LOW},
                 .interlaced = flags & 0x80},
        .hblank = d[3] | (d[4] & 15) << 8,
        .vblank = d[6] | (d[7] & 15) << 8,
        .preferred = r->block == 0,
    };
    /* The polarity bits mean something else for analog and composite syncs. */
    if (flags & 0x10)
        t.mode.h.polarity = polarity(flags & 2);
    if ((flags & 0x18) == 0x18)
        t.mode.v.polarity = polarity(flags & 4);
    if (r->block == 0 && r->count == 0 && (d[12] || d[14]) && (d[13] || d[14])) {
        r->panel->width_mm = d[12] | (d[14] & 0xf0) << 4;
        r->panel->height_mm = d[13] | (d[14] & 15) << 8;
    }
    keep(r, t);
}

/* A name descriptor wins; else the last text, where notebook panels keep their part number. */
static void read_text(struct reader *r, const uint8_t *d)
{
    char text[14] = "";
    size_t length = 0;
    for (int i = 5; i < DESCRIPTOR && d[i] != '\n' && d[i]; i++) {
        if (d[i] > '~' || d[i] < ' ')
            length = 0; /* Some makers put their own code and a marker byte first. */
        else if (length || d[i] != ' ')
            text[length++] = (char)d[i];
    }
    while (length && text[length - 1] == ' ')
        length--;
    if (r->named || length < (d[3] == TAG_NAME ? 1U : 5U))
        return;
    snprintf(r->panel->name, sizeof r->panel->name, "%.*s", (int)length, text);
    r->named = d[3] == TAG_NAME;
}

static struct pnl_range rate_range(const uint8_t *d, unsigned offsets, int64_t unit)
{
    const int64_t min = d[0] + (offsets == 3 ? 255 : 0), max = d[1] + (offsets & 2 ? 255 : 0);
    return min && min <= max ? (struct pnl_range){true, min * unit, max * unit}
                             : (struct pnl_range){0};
}

static void read_range_limits(struct pnl_limits *limits, const uint8_t *d)
{
    limits->refresh = rate_range(d + 5, d[4] & 3, 1);
    limits->line_rate = rate_range(d + 7, d[4] >> 2 & 3, 1000);
    if (d[9] && limits->refresh.stated)
        limits->clock = (struct pnl_range){true, 0, d[9] * 10000000LL};
}

static void read_input(struct pnl_panel *panel, const uint8_t *base)
{
    static const char *const depths[8] = {NULL, "6", "8", "10", "10", "10", "10", NULL};
    const unsigned input = base[20] & 0x80 && base[19] >= 4 ? base[20] : 0, depth = input >> 4 & 7;
    if ((input & 15) == 5)
        pnl_link_request_set(&panel->link, PNL_KEY_LINK, "edp", NULL);
    pnl_link_request_set(&panel->link, PNL_KEY_BPC, depths[depth] ? depths[depth] : "6", NULL);
    pnl_origin_set(&panel->link_origins, PNL_KEY_BPC, depths[depth] ? PNL_STATED : PNL_GUESSED);
    if (!depths[depth])
        pnl_findings_add(&panel->findings, PNL_CODE_DEPTH_GUESSED, PNL_NO_TIME,
                         "The EDID states no colour depth. 6 bpc, usual for such notebook panels, "
                         "is a guess; override it with --bpc or --mapping.");
    else if (depth > 3)
        pnl_findings_add(&panel->findings, PNL_CODE_DEPTH_REDUCED, PNL_NO_TIME,
                         "The EDID states %u bpc; the deepest link here has 10.", 4 + 2 * depth);
}

static void read_base(struct reader *r, const uint8_t *base)
{
    struct pnl_panel *panel = r->panel;
    const unsigned maker = (unsigned)base[8] << 8 | base[9];
    char id[8];
    snprintf(id, sizeof id, "???%02X%02X", base[11], base[10]);
    for (unsigned i = 0; i < 3; i++) {
        const unsigned letter = maker >> (10 - 5 * i) & 31;
        id[i] = (char)(letter >= 1 && letter <= 26 ? '@' + letter : '_');
    }
    snprintf(panel->name, sizeof panel->name, "%s", id);
    if (base[21] && base[22]) {
        panel->width_mm = base[21] * 10LL;
        panel->height_mm = base[22] * 10LL;
    }
    read_input(panel, base);
    for (const uint8_t *d = base + FIRST_DESCRIPTOR; d < base + EXTENSION_COUNT; d += DESCRIPTOR) {
        if (d[0] || d[1])
            read_detailed_timing(r, d);
        else if (d[3] == TAG_NAME || d[3] == TAG_TEXT)
            read_text(r, d);
        else if (d[3] == TAG_RANGE)
            read_range_limits(&r->ranges[r->range_count++], d);
    }
    if (strcmp(panel->name, id) != 0)
        snprintf(panel->full_name, sizeof panel->full_name, "%.13s (%s)", panel->name, id);
}

static void read_cta(struct reader *r, const uint8_t *block)
{
    for (unsigned at = block[2]; at >= 4 && at + DESCRIPTOR < PNL_EDID_BLOCK; at += DESCRIPTOR)
        if (block[at] || block[at + 1])
            read_detailed_timing(r, block + at);
}

/* DisplayID stores each number minus one. The front porch's top bit is the polarity. */
static struct pnl_axis displayid_axis(const uint8_t *d, int32_t *blank)
{
    *blank = 1 + (d[2] | d[3] << 8);
    return (struct pnl_axis){1 + (d[0] | d[1] << 8), 1 + (d[4] | (d[5] & 0x7f) << 8),
                             1 + (d[6] | d[7] << 8), 0, polarity(d[5] & 0x80)};
}

static void read_displayid_timings(struct reader *r, const uint8_t *data)
{
    const bool type_7 = data[0] == DISPLAYID_TYPE_7;
    const unsigned size = DISPLAYID_TIMING + (type_7 ? data[1] >> 4 & 7U : 0);
    for (unsigned at = 0; at + size <= data[2]; at += size) {
        const uint8_t *d = data + 3 + at;
        struct raw_timing t = {.preferred = d[3] & 0x80};
        t.mode.clock_hz = (1 + (int64_t)(d[0] | d[1] << 8 | d[2] << 16)) * (type_7 ? 1000 : 10000);
        t.mode.interlaced = d[3] & 0x10;
        t.mode.h = displayid_axis(d + 4, &t.hblank);
        t.mode.v = displayid_axis(d + 12, &t.vblank);
        keep(r, t);
    }
}

static void read_displayid(struct reader *r, const uint8_t *block)
{
    const unsigned end = 5 + (block[2] < 121 ? block[2] : 121U);
    if (!sums_to_zero(block + 1, end))
        pnl_findings_add(&r->panel->findings, PNL_CODE_EDID_CHECKSUM, PNL_NO_TIME,
                         "The checksum of the DisplayID section in block %u is wrong.", r->block);
    for (unsigned at = 5; at + 3 <= end && at + 3 + block[at + 2] <= end; at += 3 + block[at + 2])
        if (block[at] == DISPLAYID_TYPE_1 || block[at] == DISPLAYID_TYPE_7)
            read_displayid_timings(r, block + at);
}

static void read_block(struct reader *r, const uint8_t *block)
{
    if (!pnl_edid_checksum_ok(block))
        pnl_findings_add(&r->panel->findings, PNL_CODE_EDID_CHECKSUM, PNL_NO_TIME,
                         "The checksum of block %u (%s) is wrong, so a byte in it may be too.",
                         r->block, r->block ? "an extension" : "the base block");
    if (r->block == 0)
        read_base(r, block);
    else if (block[0] == TAG_CTA)
        read_cta(r, block);
    else if (block[0] == TAG_DISPLAYID)
        read_displayid(r, block);
    else if (block[0] != TAG_BLOCK_MAP)
        pnl_findings_add(&r->panel->findings, PNL_CODE_EDID_UNKNOWN_BLOCK, PNL_NO_TIME,
                         "Block %u has the unknown tag %02X, and is skipped.", r->block, block[0]);
}

static void add_mode(struct pnl_panel *panel, const struct raw_timing *t)
{
    struct pnl_mode mode = t->mode;
    snprintf(mode.name, sizeof mode.name, "edid");
    if (panel->mode_count)
        pnl_append(mode.name, sizeof mode.name, "%u", panel->mode_count + 1);
    pnl_panel_fit_sync(panel, mode.name, 'H', mode.h.active + t->hblank, &mode.h);
    pnl_panel_fit_sync(panel, mode.name, 'V', mode.v.active + t->vblank, &mode.v);
    pnl_panel_add_mode(panel, &mode);
}

/* The descriptor rounds rates to whole `step`s. */
static bool allows_rate(struct pnl_range range, int64_t hz, int64_t step)
{
    return !range.stated || (hz >= range.min - step && hz < range.max + step);
}

static bool allows(const struct pnl_limits *limits, const struct pnl_mode *mode)
{
    return limits->refresh.stated && allows_rate(limits->clock, mode->clock_hz, 1) &&
           allows_rate(limits->line_rate, mode->clock_hz / pnl_axis_total(&mode->h), 1000) &&
           allows_rate(limits->refresh, mode->clock_hz / pnl_mode_frame_clocks(mode), 1);
}

/* Of several range descriptors, uses the last that allows the preferred mode, else the first. */
static void choose_range(const struct reader *r)
{
    unsigned chosen = r->range_count ? r->range_count - 1 : 0;
    while (chosen && !allows(&r->ranges[chosen], r->panel->modes))
        chosen--;
    r->panel->limits = r->ranges[chosen];
    if (r->range_count < 2)
        return;
    const bool allowed = allows(&r->ranges[chosen], r->panel->modes);
    pnl_findings_add_as(
        &r->panel->findings, PNL_CODE_LIMITS_CONFLICT, allowed ? PNL_NOTE : PNL_WARNING,
        PNL_NO_TIME, "The EDID has %u range descriptors. The limits are those of number %u, %s.",
        r->range_count, chosen + 1,
        allowed ? "which admits the preferred mode" : "although none admits the preferred mode");
}

bool pnl_edid_parse(const uint8_t *bytes, size_t size, struct pnl_panel *panel,
                    struct pnl_error *error)
{
    if (size < PNL_EDID_BLOCK)
        return PNL_FAIL(error, "the EDID is cut short: %zu bytes of 128", size);
    if (!pnl_edid_has_header(bytes))
        return PNL_FAIL(error, "the EDID does not start with 00 FF FF FF FF FF FF 00");
    const unsigned declared = 1U + bytes[EXTENSION_COUNT];
    const size_t present = (size < PNL_MAX_EDID_BYTES ? size : PNL_MAX_EDID_BYTES) / PNL_EDID_BLOCK;
    const unsigned blocks = declared < present ? declared : (unsigned)present;
    struct reader r = {.panel = panel};
    memset(panel, 0, sizeof *panel);
    panel->edid_size = blocks * PNL_EDID_BLOCK;
    memcpy(panel->edid, bytes, panel->edid_size);

    for (; r.block < blocks; r.block++)
        read_block(&r, bytes + (size_t)r.block * PNL_EDID_BLOCK);
    if (blocks < declared)
        pnl_findings_add(&panel->findings, PNL_CODE_EDID_MISSING_BLOCK, PNL_NO_TIME,
                         "The EDID declares %u blocks and %u could be read; modes may be missing.",
                         declared, blocks);
    if (!r.count)
        return PNL_FAIL(error, "the EDID has no usable detailed timing%s",
                        blocks < declared ? ", and an extension block is missing" : "");
    unsigned preferred = 0;
    while (preferred < r.count && !r.timings[preferred].preferred)
        preferred++;
    if (preferred < r.count)
        add_mode(panel, &r.timings[preferred]);
    for (unsigned i = 0; i < r.count; i++)
        if (i != preferred)
            add_mode(panel, &r.timings[i]);
    choose_range(&r);
    return true;
}
