#include "legal_link.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edp/tx_core.h"

#define PICK(seed, ...)                                                                            \
    ((const char *const[]){__VA_ARGS__})[random_between(                                           \
        seed, 0, PNL_COUNT(((const char *const[]){__VA_ARGS__})) - 1)]

enum {
    FRAMES = 6,
    BS = 0x1bc,
    BE = 0x1fb,
    FS = 0x1fe,
    FE = 0x1f7,
    SS = 0x15c,
    SE = 0x1fd,
    SR = 0x11c
};

struct draft {
    struct legal_link *link;
    uint64_t *seed;
    struct pnl_signal signal;
    uint64_t *rows;
    size_t count, first, lead_in; /* Rows. */
    size_t line_rows, frame_rows;
};

struct pin {
    uint16_t *levels, *minor, *vital;
};

static bool chance(uint64_t *seed, int percent)
{
    return random_between(seed, 1, 100) <= percent;
}

static struct pin add_pin(struct legal_link *link, unsigned width, const char *prefix,
                          const char *name, const char *suffix)
{
    return (struct pin){waveform_add(&link->pins, width, "%s%s%s", prefix, name, suffix),
                        waveform_add(&link->minor, width, "minor"),
                        waveform_add(&link->vital, width, "vital")};
}

static void put(struct pin pin, size_t tick, unsigned level, enum use use)
{
    pin.levels[tick] = (uint16_t)level;
    pin.minor[tick] = use == USE_MINOR ? UINT16_MAX : 0;
    pin.vital[tick] = use == USE_VITAL ? UINT16_MAX : 0;
}

static void draw_signal(struct draft *d, const char *settings, int across)
{
    uint64_t *seed = d->seed;
    const int h = 4 * random_between(seed, 6, 12), hs = h + 2 * random_between(seed, 1, 4),
              he = hs + 2 * random_between(seed, 1, 4),
              ht = he + 2 * random_between(seed, 1, 5) + across;
    const int v = random_between(seed, 7, 12), vs = v + random_between(seed, 1, 3),
              ve = vs + random_between(seed, 1, 3), vt = ve + random_between(seed, 1, 4);
    const int khz = d->link->kind == PNL_LINK_EDP ? random_between(seed, 25000, 45000)
                                                  : random_between(seed, 20000, 85000);
    const char *pattern = PICK(seed, "noise:7", "noise", "testcard", "moving");
    snprintf(d->link->modeline, sizeof d->link->modeline,
             "%d.%03d %d %d %d %d %d %d %d %d %chsync %cvsync", khz / 1000, khz % 1000, h, hs, he,
             ht, v, vs, ve, vt, "+-"[chance(seed, 50)], "+-"[chance(seed, 50)]);
    d->signal = signal_of(d->link->modeline, settings, pattern);
    pnl_append(d->link->options, sizeof d->link->options, "--pattern=%s --", pattern);
    for (const char *c = settings; *c; c++)
        pnl_append(d->link->options, sizeof d->link->options, *c == ' ' ? "%c--" : "%c", *c);
}

/* The dump begins anywhere in a frame, perhaps after a lead-in, and is cut anywhere in a later one.
 */
static void draw_window(struct draft *d, enum pnl_stream_kind stream, size_t ticks_per_row)
{
    struct legal_link *link = d->link;
    size_t rows = 0;
    d->rows = stream_rows(stream, &d->signal, FRAMES, &rows);
    d->frame_rows = rows / FRAMES;
    d->line_rows = d->frame_rows / (size_t)pnl_axis_total(&d->signal.mode.v);
    d->first =
        chance(d->seed, 25) ? 0 : (size_t)random_between(d->seed, 0, (int32_t)d->frame_rows - 1);
    d->lead_in =
        chance(d->seed, 50) ? 0 : (size_t)random_between(d->seed, 1, (int32_t)d->frame_rows);
    d->count = d->lead_in + (size_t)random_between(d->seed, 5 * (int32_t)d->frame_rows / 2,
                                                   4 * (int32_t)d->frame_rows);
    size_t whole = (d->first + 8) / d->line_rows + 1;
    if (whole + 1 >= (size_t)d->signal.mode.v.active && whole * d->line_rows < d->frame_rows)
        whole = d->frame_rows / d->line_rows;
    link->video_from = (d->lead_in + whole * d->line_rows - d->first) * ticks_per_row;
    link->line_ticks = d->line_rows * ticks_per_row;
    link->pins.ticks = link->minor.ticks = link->vital.ticks = d->count * ticks_per_row;
    link->timebase.tick_ps = 1e12 * pnl_axis_total(&d->signal.mode.h) /
                             (double)d->signal.mode.clock_hz / (double)link->line_ticks;
}

/* In the lead-in, the last row of a frame: blanking, with both syncs idle. */
static size_t row_at(const struct draft *d, size_t index)
{
    return index < d->lead_in ? d->frame_rows - 1 : d->first + index - d->lead_in;
}

static enum use use_of_colour(const struct draft *d, size_t row, bool de)
{
    return !de ? USE_NONE : row < d->frame_rows ? USE_MINOR : USE_VITAL;
}

static void draw_parallel(struct draft *d)
{
    struct legal_link *link = d->link;
    draw_signal(d, PICK(d->seed, "link=parallel bpc=6", "link=parallel bpc=8"), 0);
    draw_window(d, PNL_STREAM_PIXEL, 2);
    const char *prefix = PICK(d->seed, "", "lcd_", "o_", "vid_", "LCD_"),
               *suffix = PICK(d->seed, "", "", "_o");
    const bool words = chance(d->seed, 50);
    const char *const names[] = {PICK(d->seed, "clk", "pclk", "dclk"),
                                 PICK(d->seed, "de", "den"),
                                 words ? "hsync" : "hs",
                                 words ? "vsync" : "vs",
                                 words ? "red" : "r",
                                 words ? "green" : "g",
                                 words ? "blue" : "b"};
    link->clocks = 1;
    link->sample_ticks = 1;
    for (unsigned n = 0; n < PNL_COUNT(names); n++) {
        const struct pin pin =
            add_pin(link, n < 4 ? 1 : d->signal.link.bpc, prefix, names[n], suffix);
        for (size_t tick = 0; tick < link->pins.ticks; tick++) {
            const size_t row = row_at(d, tick / 2);
            const uint64_t bits = d->rows[row];
            const enum use use = n < 2   ? USE_VITAL
                                 : n < 4 ? USE_MINOR
                                         : use_of_colour(d, row, bits >> 32 & 1);
            /* A flip-flop takes the level from before the rising edge. */
            put(pin, tick,
                !n      ? tick % 2
                : n < 4 ? bits >> (31 + n) & 1
                        : pnl_channel((uint32_t)bits, n - 4),
                n && tick % 2 ? USE_NONE : use);
        }
    }
}

/* Slots 0, 1 and 2 of lane 2 are DE, VS and HS, and slot 0 of lane 3 is spare. */
static enum use use_of_slot(const struct draft *d, size_t row, unsigned side, unsigned lane,
                            unsigned slot)
{
    const bool de = d->rows[row << d->signal.link.lvds.dual] >> (2 * 7 + 6) & 1;
    if (lane == 2 && slot < 3)
        return !slot ? USE_VITAL : side ? USE_NONE : USE_MINOR;
    return lane == 3 && !slot ? USE_NONE : use_of_colour(d, row, de);
}

/* Two ticks to a bit. The lane after the last is the clock. */
static void draw_lvds_wire(struct draft *d, struct pin pin, unsigned side, unsigned lane,
                           bool minus)
{
    const bool is_clock = lane == pnl_mapping_lanes(d->signal.link.lvds.mapping);
    for (size_t tick = 0; tick < d->link->pins.ticks; tick++) {
        const size_t row = row_at(d, tick / 14);
        const unsigned slot = (unsigned)(tick % 14 / 2);
        const uint64_t word =
            is_clock ? 0x63 : d->rows[(row << d->signal.link.lvds.dual) + side] >> 7 * lane;
        put(pin, tick, (word >> (6 - slot) & 1) ^ minus,
            is_clock ? USE_VITAL : use_of_slot(d, row, side, lane, slot));
    }
}

static void draw_lvds(struct draft *d)
{
    struct legal_link *link = d->link;
    char settings[64];
    snprintf(settings, sizeof settings, "link=lvds mapping=%s dual=%s",
             PICK(d->seed, "jeida-18", "jeida-24", "vesa-24"), PICK(d->seed, "off", "off", "on"));
    draw_signal(d, settings, 0);
    draw_window(d, PNL_STREAM_LVDS, 14);
    const unsigned lanes = pnl_mapping_lanes(d->signal.link.lvds.mapping),
                   dual = d->signal.link.lvds.dual;
    const bool pairs = chance(d->seed, 30);
    const char *stem = PICK(d->seed, "lvds", "tx", "LVDS"),
               *data = PICK(d->seed, "d", "data", "out");
    link->sample_ticks = 2;
    for (unsigned side = 0; side <= dual; side++)
        for (unsigned lane = 0; lane <= lanes; lane++)
            for (unsigned minus = 0; minus <= pairs; minus++) {
                char prefix[16], name[16];
                snprintf(prefix, sizeof prefix, "%s_%s", stem, !dual ? "" : side ? "b_" : "a_");
                snprintf(name, sizeof name, lane == lanes ? "clk" : "%s%u", data, lane);
                link->clocks |= (unsigned)(lane == lanes && !minus) << link->pins.count;

                draw_lvds_wire(d,
                               add_pin(link, 1, prefix, name,
                                       !pairs  ? ""
                                       : minus ? "_n"
                                               : "_p"),
                               side, lane, minus);
            }
}

/* Scrambling twice undoes it. */
static void scramble(uint64_t *rows, size_t count, unsigned lanes)
{
    uint16_t lfsr = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t key = pnl_edp_next_key(&lfsr);
        for (unsigned lane = 0; lane < lanes && !(rows[i] & PNL_EDP_K); lane++)
            rows[i] ^= key << 16 * lane;
        lfsr = (rows[i] & 0x1ff) == SR ? pnl_edp_seed(false) : lfsr;
    }
}

/* Takes the skew off, and keeps of the long idle pattern only its SR and its end. */
static void shorten_idle(struct draft *d, unsigned lanes)
{
    size_t reset = 0, video = 0;
    d->count -= 2 * (size_t)lanes;
    for (size_t i = 0; i < d->count; i++)
        for (unsigned lane = 1; lane < lanes; lane++)
            d->rows[i] ^= (d->rows[i] ^ d->rows[i + 2 * (size_t)lane]) & 0xffffULL << 16 * lane;
    scramble(d->rows, d->count, lanes);
    while ((d->rows[reset] & 0x1ff) != SR)
        reset++;
    while ((d->rows[video] & 0x1ff) != BE)
        video++;
    d->first = reset + (size_t)random_between(d->seed, 100, 400);
    memmove(d->rows + d->first, d->rows + video, (d->count - video) * sizeof *d->rows);
    d->count -= video - d->first;
    d->line_rows = (d->count - d->first) / FRAMES / (size_t)pnl_axis_total(&d->signal.mode.v);
}

/* A panel uses control symbols, pixel bytes, the VB-ID's flags for blanking, interlace and no
 * video, and the MSA's sizes; not dummies. Returns the used bits of lane 0, which stand for all
 * lanes. */
static uint16_t *used_bits_of_symbols(const struct draft *d, unsigned lanes)
{
    uint16_t *used = calloc(d->count, sizeof *used);
    unsigned last = 0, since = 0;
    for (size_t i = 0; used && i < d->count; i++) {
        const unsigned symbol = d->rows[i] & 0x1ff;
        if (symbol & PNL_EDP_K) {
            last = symbol;
            since = 0;
            used[i] = symbol == SE || symbol == SS || symbol == FS ? 0x1ff : UINT16_MAX;
            continue;
        }
        const bool is_vbid = (last == BS || last == SR) && since < 12 / lanes && since % 3 == 0;
        const bool is_size = last == SS && since >= 3 && since < 7 && lanes < 4;
        used[i] = last == BE || last == FE || is_size ? 0xff : is_vbid ? 0x0e : 0;
        since++;
    }
    return used;
}

static void draw_edp(struct draft *d)
{
    struct legal_link *link = d->link;
    char settings[80];
    snprintf(settings, sizeof settings, "link=edp lanes=%s rate=rbr bpc=8 framing=%s assr=off",
             PICK(d->seed, "1", "2", "4"), PICK(d->seed, "default", "enhanced"));
    draw_signal(d, settings, 40);
    const unsigned lanes = d->signal.link.edp.lanes;
    d->rows = stream_rows(PNL_STREAM_EDP, &d->signal, FRAMES, &d->count);
    shorten_idle(d, lanes);
    d->count = d->first + (d->count - d->first) * (size_t)random_between(d->seed, 40, 65) / 100;
    uint16_t *used = used_bits_of_symbols(d, lanes);
    scramble(d->rows, d->count, lanes);

    const bool coded = chance(d->seed, 50);
    const char *prefix = PICK(d->seed, "", "dp_", "edp_", "tx_");
    link->pins.ticks = link->minor.ticks = link->vital.ticks = 2 * d->count;
    link->line_ticks = 2 * d->line_rows;
    link->video_from = 2 * d->first;
    link->sample_ticks = link->clocks = 1;
    link->timebase.tick_ps = 1e12 / 162e6 / 2;
    const struct pin clock = add_pin(link, 1, prefix, "clk", "");
    for (size_t tick = 0; tick < link->pins.ticks; tick++)
        put(clock, tick, tick % 2, USE_VITAL);
    for (size_t lane = 0; lane < lanes; lane++) {
        const char number[] = {(char)('0' + lane), 0};
        const struct pin data = add_pin(link, coded ? 10 : 8, prefix, "lane", number),
                         k = coded ? data : add_pin(link, 1, prefix, "k", number);
        bool positive = false;
        for (size_t i = 0; i < d->count; i++) {
            const bool sent = i >= 2 * lane;
            const unsigned symbol = sent ? d->rows[i - 2 * lane] >> 16 * lane & 0x1ff : 0,
                           mask = sent ? used[i - 2 * lane] : 0;
            k.levels[2 * i] = k.levels[2 * i + 1] = (uint16_t)(symbol >> 8);
            k.vital[2 * i] = mask ? UINT16_MAX : 0;
            data.levels[2 * i] = data.levels[2 * i + 1] =
                (uint16_t)(coded ? pnl_encode_8b10b(symbol, &positive) : symbol & 0xff);
            data.vital[2 * i] = (uint16_t)(!coded         ? mask | (mask ? LEVEL_X : 0)
                                           : mask >= 0xff ? UINT16_MAX
                                                          : 0);
        }
    }
    free(used);
}

static void draw_timebase(struct draft *d)
{
    static const int64_t units_fs[] = {1, 1000, 1000, 10000, 100000, 1000000};
    struct timebase *t = &d->link->timebase;
    const bool edp = d->link->kind == PNL_LINK_EDP;
    do
        t->unit_fs = units_fs[random_between(d->seed, 0, PNL_COUNT(units_fs) - 1)];
    while ((double)t->unit_fs * (d->link->kind == PNL_LINK_LVDS ? 2 : 3) > 1000 * t->tick_ps);
    t->start_ps = chance(d->seed, 50) ? 0 : random_between(d->seed, 2000, 90000000);
    t->spread = chance(d->seed, 50) ? 0 : random_between(d->seed, 1, edp ? 25 : 45) / 1e4;
    t->spread_period_ps = 1e9 / random_between(d->seed, 30, edp ? 33 : 200);
    t->tick_ps *= edp ? 1 + t->spread : 1; /* An eDP link is spread downwards. */
}

struct legal_link legal_link_draw(enum pnl_link_kind kind, uint64_t *seed)
{
    struct legal_link link = {.kind = kind};
    struct draft draft = {.link = &link};
    draft.seed = seed;
    (kind == PNL_LINK_PARALLEL ? draw_parallel
     : kind == PNL_LINK_LVDS   ? draw_lvds
                               : draw_edp)(&draft);
    draw_timebase(&draft);
    free(draft.rows);
    return link;
}

void legal_link_free(struct legal_link *link)
{
    waveform_free(&link->pins);
    waveform_free(&link->minor);
    waveform_free(&link->vital);
}
