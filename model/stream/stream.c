#include "stream.h"

#include <stdlib.h>

#include "edp_lines.h"
#include "link/choice.h"
#include "lvds/mapper.h"

#define DE (1ULL << 32)
#define HS (1ULL << 33)
#define VS (1ULL << 34)

struct pnl_stream {
    enum pnl_stream_kind kind;
    struct pnl_signal signal;
    struct pnl_painter painter;
    uint64_t frame;
    int32_t y;
    bool vs_on;
    uint32_t *pixels;
    uint64_t *values;
    uint64_t colour_words[3][1024]; /* LVDS: what each value of each colour adds to the words. */
    struct pnl_edp_lines *edp;
};

const char *const *pnl_stream_names(void)
{
    static const char *const names[] = {"pixel", "lvds", "edp", "edp10", NULL};
    return names;
}

bool pnl_stream_exists(enum pnl_stream_kind kind, const struct pnl_link *link)
{
    return kind == PNL_STREAM_PIXEL ||
           link->kind == (kind == PNL_STREAM_LVDS ? PNL_LINK_LVDS : PNL_LINK_EDP);
}

uint64_t pnl_signal_run_clock(const struct pnl_signal *signal)
{
    /* LVDS: a few words for the receiver to lock on. eDP: five whole idle periods. */
    if (signal->link.kind != PNL_LINK_EDP)
        return PNL_RESET_CLOCKS + 16;
    return PNL_RESET_CLOCKS + 1 +
           (uint64_t)((5 * 8192 + 64) * signal->mode.clock_hz /
                      pnl_edp_symbol_hz(signal->link.edp.rate));
}

struct pnl_sample pnl_stream_sample(enum pnl_stream_kind kind, const struct pnl_link *link,
                                    const uint64_t *row)
{
    struct pnl_sample sample = {0};
    if (kind == PNL_STREAM_PIXEL) {
        const uint32_t rgb = (uint32_t)*row;
        sample = (struct pnl_sample){.de = *row & DE,
                                     .hs = *row & HS,
                                     .vs = *row & VS,
                                     .r = (uint16_t)pnl_channel(rgb, 0),
                                     .g = (uint16_t)pnl_channel(rgb, 1),
                                     .b = (uint16_t)pnl_channel(rgb, 2)};
    } else if (kind == PNL_STREAM_LVDS) {
        for (unsigned value = 0; value < pnl_stream_row_values(kind, link); value++)
            for (unsigned lane = 0; lane < pnl_mapping_lanes(link->lvds.mapping); lane++)
                sample.lanes[sample.lane_count++] = row[value] >> 7 * lane & 0x7f;
    } else {
        for (; sample.lane_count < link->edp.lanes; sample.lane_count++)
            sample.lanes[sample.lane_count] = *row >> 16 * sample.lane_count & 0x3ff;
    }
    return sample;
}

static bool check_signal(enum pnl_stream_kind kind, const struct pnl_signal *signal,
                         struct pnl_error *error)
{
    const struct pnl_link *link = &signal->link;
    if (!pnl_stream_exists(kind, link))
        return PNL_FAIL(error, "there is no %s stream, because the link is %s",
                        pnl_stream_names()[kind], pnl_link_name(link->kind));
    return pnl_link_check(link, &signal->mode, error);
}

struct pnl_stream *pnl_stream_new(enum pnl_stream_kind kind, const struct pnl_signal *signal,
                                  struct pnl_error *error)
{
    if (!check_signal(kind, signal, error))
        return NULL;
    const size_t total = (size_t)pnl_axis_total(&signal->mode.h);
    struct pnl_stream *s = calloc(1, sizeof *s);
    if (s) {
        s->kind = kind;
        s->signal = *signal;
        s->pixels = calloc(total + PNL_EDP_MAX_LANES, sizeof *s->pixels);
        s->values = calloc(total, sizeof *s->values);
        s->edp =
            kind >= PNL_STREAM_EDP ? pnl_edp_lines_new(&s->signal, kind == PNL_STREAM_EDP10) : NULL;
    }
    if (!s || !s->pixels || !s->values || (kind >= PNL_STREAM_EDP && !s->edp)) {
        pnl_stream_free(s);
        pnl_error_set(error, "out of memory");
        return NULL;
    }
    for (unsigned i = 0; kind == PNL_STREAM_LVDS && i < 3 * 1024; i++)
        s->colour_words[i / 1024][i % 1024] =
            pnl_lvds_map(&signal->link.lvds, i % 1024 << (20 - i / 1024 * 10), false, false, false);
    return s;
}

void pnl_stream_free(struct pnl_stream *stream)
{
    if (!stream)
        return;
    pnl_edp_lines_free(stream->edp);
    free(stream->pixels);
    free(stream->values);
    free(stream);
}

/* The row for black with these signals active. */
static uint64_t blank_row(const struct pnl_stream *s, bool de, bool hs, bool vs)
{
    const struct pnl_mode *mode = &s->signal.mode;
    de = de != mode->de_active_low;
    hs = hs == (mode->h.polarity == PNL_ACTIVE_HIGH);
    vs = vs == (mode->v.polarity == PNL_ACTIVE_HIGH);
    if (s->kind == PNL_STREAM_LVDS)
        return pnl_lvds_map(&s->signal.link.lvds, 0, de, hs, vs);
    return (de ? DE : 0) | (hs ? HS : 0) | (vs ? VS : 0);
}

static void fill_active(struct pnl_stream *s, bool visible)
{
    const int32_t width = s->signal.mode.h.active;
    const uint64_t controls = blank_row(s, visible, false, s->vs_on);
    const uint32_t *restrict pixels = s->pixels;
    uint64_t *restrict values = s->values;
    if (!visible)
        for (int32_t x = 0; x < width; x++)
            values[x] = controls;
    else if (s->kind == PNL_STREAM_PIXEL)
        for (int32_t x = 0; x < width; x++)
            values[x] = controls | pixels[x];
    else
        for (int32_t x = 0; x < width; x++)
            values[x] = controls | s->colour_words[0][pnl_channel(pixels[x], 0)] |
                        s->colour_words[1][pnl_channel(pixels[x], 1)] |
                        s->colour_words[2][pnl_channel(pixels[x], 2)];
}

static struct pnl_rows parallel_line(struct pnl_stream *s, bool visible)
{
    const struct pnl_mode *mode = &s->signal.mode;
    const int32_t hs_from = mode->h.active + mode->h.front, total = pnl_axis_total(&mode->h);
    const int32_t vs_line = s->y - (mode->v.active - 1 + mode->v.front);
    const bool vs_next = vs_line >= 0 && vs_line < mode->v.sync;
    const uint64_t rows[2][2] = {
        {blank_row(s, false, false, s->vs_on), blank_row(s, false, true, s->vs_on)},
        {blank_row(s, false, false, vs_next), blank_row(s, false, true, vs_next)}};
    fill_active(s, visible);
    for (int32_t x = mode->h.active; x < total; x++)
        s->values[x] =
            rows[x >= hs_from + mode->vs_phase][x >= hs_from && x < hs_from + mode->h.sync];
    s->vs_on = vs_next;
    return (struct pnl_rows){
        s->values, (size_t)total / pnl_stream_row_values(s->kind, &s->signal.link), false};
}

struct pnl_rows pnl_stream_line(struct pnl_stream *stream)
{
    struct pnl_stream *s = stream;
    const struct pnl_mode *mode = &s->signal.mode;
    if (s->edp && !pnl_edp_lines_started(s->edp))
        return pnl_edp_lines_idle(s->edp);
    if (s->y == 0)
        s->painter = pnl_painter_start(&s->signal.content, mode->h.active, mode->v.active,
                                       s->signal.link.bpc, s->frame++);
    const bool visible = s->y < mode->v.active;
    if (visible)
        pnl_painter_line(&s->painter, s->pixels);
    struct pnl_rows rows =
        s->edp ? pnl_edp_lines_next(s->edp, s->y, s->pixels) : parallel_line(s, visible);
    s->y = (s->y + 1) % pnl_axis_total(&mode->v);
    rows.ends_frame = s->y == 0;
    return rows;
}
