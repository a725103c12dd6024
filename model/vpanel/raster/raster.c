#include "raster.h"

#include <stdlib.h>
#include <string.h>

static void forget_edges(struct pnl_sync_meter *meter)
{
    for (int level = 0; level < 2; level++)
        meter->edge_at[level] = meter->leads_at[level] = -1;
}

static void await_start(struct pnl_raster *r)
{
    r->started = false;
    r->fields = 0;
    r->field.lines = r->first.lines = 0;
    r->row = NULL;
    r->levels &= ~(unsigned)PNL_PIN_DE;
    r->fall_at = r->now;
    r->span_from = -1;
    forget_edges(&r->hs);
    forget_edges(&r->vs);
}

void pnl_raster_init(struct pnl_raster *raster, const struct pnl_vpanel_setup *setup,
                     pnl_raster_fn *on_frame, void *context)
{
    *raster = (struct pnl_raster){.setup = setup,
                                  .on_frame = on_frame,
                                  .context = context,
                                  .missing_clocks = -1,
                                  .last_ps = PNL_NO_TIME};
    await_start(raster);
}

void pnl_raster_free(struct pnl_raster *raster)
{
    pnl_picture_free(&raster->field.picture);
    pnl_picture_free(&raster->first.picture);
}

void pnl_raster_lock(struct pnl_raster *raster, struct pnl_raster_hints hints, int64_t skipped)
{
    raster->hints = hints;
    raster->now = raster->changed_at = raster->now + skipped;
    if (hints.width > PNL_MAX_TOTAL)
        pnl_error_set(&raster->failure, "a line of %d pixels is past the limit of %d", hints.width,
                      PNL_MAX_TOTAL);
}

/* The mode that tells how much to expect. */
static const struct pnl_mode *expected_mode(const struct pnl_raster *r)
{
    const struct pnl_vpanel_setup *setup = r->setup;
    if (setup->mode || !setup->panel)
        return setup->mode;
    const struct pnl_mode *shortest = NULL;
    for (unsigned i = 0; i < setup->panel->mode_count; i++) {
        const struct pnl_mode *mode = &setup->panel->modes[i];
        if (mode->h.active == r->hints.width && pnl_axis_total(&mode->h) == r->hints.line_clocks &&
            (!shortest || pnl_mode_frame_clocks(mode) < pnl_mode_frame_clocks(shortest)))
            shortest = mode;
    }
    return shortest ? shortest : &setup->panel->modes[0];
}

static void accept_field(struct pnl_raster *r, const struct pnl_field *field)
{
    const uint64_t most = r->setup->most_frames;
    if (most && r->frames == most)
        return;
    pnl_tally_add(&r->lines, field->lines, field->end_ps);
    struct pnl_picture frame = field->picture;
    if (field->lines <= frame.height) {
        frame.height = (int32_t)field->lines;
        r->frames++;
        r->on_frame(r->context, &frame, field->end_ps);
    }
}

/* A sync's place is known once the next line or frame shows which DE fall was the last. */
static void close_span(struct pnl_sync_meter *meter, int64_t de_fall_at)
{
    for (int level = 0; level < 2; level++) {
        if (meter->leads_at[level] >= 0)
            pnl_tally_add(&meter->offset[level], meter->leads_at[level] - de_fall_at,
                          meter->leads_ps[level]);
        meter->leads_at[level] = -1;
    }
}

static void close_field(struct pnl_raster *r, int64_t time_ps)
{
    pnl_tally_add(&r->gap, r->now - r->rise_at, time_ps);
    close_span(&r->vs, r->fall_at);
    if (r->fields++ == 0) {
        const struct pnl_field spare = r->first;
        r->first = r->field;
        r->field = spare;
    } else {
        if (r->first.lines >= r->field.lines)
            accept_field(r, &r->first);
        r->first.lines = 0;
        accept_field(r, &r->field);
    }
    r->field.lines = 0;
}

/* The row for the next line, or NULL where it is not kept. */
static uint32_t *next_row(struct pnl_raster *r)
{
    struct pnl_picture *picture = &r->field.picture;
    const struct pnl_mode *mode = expected_mode(r);
    const int64_t width = r->hints.width, line = r->field.lines;
    if (*r->failure.message || width <= 0)
        return NULL;
    if (line >= picture->height) {
        const int64_t limit =
            PNL_MAX_PIXELS / width < PNL_MAX_TOTAL ? PNL_MAX_PIXELS / width : PNL_MAX_TOTAL;
        if (mode && line >= 2LL * mode->v.active + 1024)
            return NULL; /* Only counted: no such frame is worth the memory. */
        if (line >= limit) {
            pnl_error_set(&r->failure,
                          "a frame of more than %lld lines of %lld pixels is past the "
                          "limit of %d pixels or %d lines",
                          (long long)line, (long long)width, PNL_MAX_PIXELS, PNL_MAX_TOTAL);
            return NULL;
        }
        const int64_t wanted = !line && mode ? mode->v.active : 2 * line + 16;
        const int64_t rows = wanted < limit ? wanted : limit;
        uint32_t *pixels = realloc(picture->pixels, (size_t)(rows * width) * sizeof *pixels);
        if (!pixels) {
            pnl_error_set(&r->failure, "out of memory");
            return NULL;
        }
        *picture = (struct pnl_picture){(int32_t)width, (int32_t)rows, r->hints.bpc, pixels};
    }
    return pnl_picture_row(picture, (int32_t)line);
}

static bool is_vertical_blanking(const struct pnl_raster *r, int64_t clocks_since_rise)
{
    return 2 * clocks_since_rise > 3 * r->hints.line_clocks;
}

static void de_rises(struct pnl_raster *r, int64_t time_ps)
{
    if (r->started) {
        close_span(&r->hs, r->fall_at);
        if (is_vertical_blanking(r, r->now - r->rise_at))
            close_field(r, time_ps);
        else
            pnl_tally_add(&r->line_clocks, r->now - r->rise_at, time_ps);
        if (r->span_from < 0) {
            r->span_from = r->now;
            r->span_from_ps = time_ps;
        } else if (r->now - r->span_from > r->span_clocks) {
            r->span_clocks = r->now - r->span_from;
            r->span_ps = time_ps - r->span_from_ps;
        }
    }
    if (r->field.lines == 0) {
        r->field.start_at = r->now;
        r->field.after_blanking =
            r->now - r->fall_at > r->hints.line_clocks || r->setup->starts_with_frame;
    }
    r->rise_at = r->now;
    r->row = next_row(r);
}

static void de_falls(struct pnl_raster *r, int64_t time_ps)
{
    const int64_t width = r->now - r->rise_at;
    if (r->row && width < r->hints.width)
        memset(r->row + width, 0, (size_t)(r->hints.width - width) * sizeof *r->row);
    r->row = NULL;
    r->fall_at = r->now;
    r->started |= width == r->hints.width;
    if (!r->started)
        return;
    pnl_tally_add(&r->width, width, time_ps);
    r->field.lines++;
    r->field.end_ps = time_ps;
}

/* Longer periods are pauses: some designs hold HS still in vertical blanking. */
static void sync_edge(struct pnl_sync_meter *meter, int level, int64_t now, int64_t time_ps,
                      int64_t longest_period)
{
    if (meter->edge_at[!level] >= 0)
        pnl_tally_add(&meter->width[!level], now - meter->edge_at[!level], time_ps);
    if (meter->edge_at[level] >= 0 && now - meter->edge_at[level] <= longest_period)
        pnl_tally_add(&meter->period[level], now - meter->edge_at[level], time_ps);
    meter->edge_at[level] = now;
    if (meter->leads_at[level] < 0) {
        meter->leads_at[level] = now;
        meter->leads_ps[level] = time_ps;
    }
}

void pnl_raster_change(struct pnl_raster *raster, int64_t time_ps, unsigned levels)
{
    struct pnl_raster *r = raster;
    const unsigned changed = levels ^ r->levels;
    if (r->levels & PNL_PIN_DE) {
        r->hs.de_clocks[!!(r->levels & PNL_PIN_HS)] += (uint64_t)(r->now - r->changed_at);
        r->vs.de_clocks[!!(r->levels & PNL_PIN_VS)] += (uint64_t)(r->now - r->changed_at);
    }
    if (changed & r->levels & PNL_PIN_DE)
        de_falls(r, time_ps);
    if (r->started && changed & PNL_PIN_HS)
        sync_edge(&r->hs, !!(levels & PNL_PIN_HS), r->now, time_ps, 3 * r->hints.line_clocks / 2);
    if (r->started && changed & PNL_PIN_VS)
        sync_edge(&r->vs, !!(levels & PNL_PIN_VS), r->now, time_ps, INT64_MAX);
    if (changed & levels & PNL_PIN_DE)
        de_rises(r, time_ps);
    r->levels = levels;
    r->changed_at = r->now;
    r->last_ps = time_ps;
}

void pnl_raster_run(struct pnl_raster *raster, int64_t time_ps, unsigned levels, int64_t count,
                    const uint32_t *pixels)
{
    if (count <= 0)
        return;
    if (levels != raster->levels)
        pnl_raster_change(raster, time_ps, levels);
    const int64_t x = raster->now - raster->rise_at, room = raster->hints.width - x;
    if (raster->row && pixels && room > 0)
        memcpy(raster->row + x, pixels, (size_t)(count < room ? count : room) * sizeof *pixels);
    raster->now += count;
}

/* Whether the only field seen has all its lines. Start-up may have clipped its top. */
static bool lone_field_is_whole(const struct pnl_raster *r, const struct pnl_field *field)
{
    const struct pnl_mode *mode = expected_mode(r);
    return field->after_blanking || (mode && field->lines >= mode->v.active);
}

/* With no next frame to show it, the blanking is over when the mode says so, or after VS. */
static int64_t blanking_to_come(const struct pnl_raster *r)
{
    const struct pnl_mode *mode = expected_mode(r);
    if (mode) {
        const int64_t blank_lines = pnl_axis_total(&mode->v) - mode->v.active;
        const int64_t lines =
            (r->field.lines > mode->v.active ? r->field.lines : mode->v.active) + blank_lines;
        /* A receiver's pipeline may swallow the last few clocks. */
        return r->field.start_at + (lines - 1) * r->hints.line_clocks + r->hints.width - r->now;
    }
    const bool vs_is_over = r->vs.edge_at[0] >= r->fall_at && r->vs.edge_at[1] >= r->fall_at;
    return vs_is_over || r->setup->starts_with_frame ? 0 : -1;
}

void pnl_raster_pause(struct pnl_raster *raster)
{
    struct pnl_raster *r = raster;
    const bool in_blanking =
        !(r->levels & PNL_PIN_DE) && is_vertical_blanking(r, r->now - r->rise_at);
    const struct pnl_tally_bin *usual = pnl_tally_usual(&r->lines);
    const struct pnl_mode *mode = expected_mode(r);
    if (!r->started) {
        await_start(r);
        return;
    }
    if (in_blanking)
        close_span(&r->vs, r->fall_at);

    if (r->fields == 0) {
        const int64_t to_come = blanking_to_come(r);
        if (in_blanking && (mode ? to_come <= 0 : to_come == 0) &&
            lone_field_is_whole(r, &r->field))
            accept_field(r, &r->field);
        else if (mode && r->field.lines > 2LL * mode->v.active)
            pnl_tally_add(&r->lines, r->field.lines, r->field.end_ps); /* DE never paused. */
        else
            r->missing_clocks =
                to_come > 0 && !in_blanking ? to_come + r->hints.line_clocks : to_come;
    } else if (r->fields == 1) {
        const bool second_complete = r->field.lines >= r->first.lines &&
                                     (in_blanking || (mode && r->field.lines == mode->v.active &&
                                                      !(r->levels & PNL_PIN_DE)));
        if (r->field.lines <= r->first.lines &&
            (second_complete || lone_field_is_whole(r, &r->first)))
            accept_field(r, &r->first);
        if (second_complete)
            accept_field(r, &r->field);
        else if (mode)
            r->missing_clocks = blanking_to_come(r);
    } else if (usual && !(r->levels & PNL_PIN_DE) &&
               (r->field.lines == usual->value || (r->field.lines > usual->value && in_blanking))) {
        accept_field(r, &r->field);
    }
    await_start(r);
}
