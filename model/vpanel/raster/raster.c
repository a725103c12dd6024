#include "fields.h"
#include "vpanel/power/monitor.h"

#include <stdlib.h>
#include <string.h>

/* Fewer equal lines than this may be an artefact of a staged reset. */
enum { TOO_REGULAR_LINES = 4 };

void pnl_raster_await_start(struct pnl_raster *raster)
{
    struct pnl_raster *r = raster;
    r->started = false;
    r->fields = 0;
    r->field.lines = r->first.lines = 0;
    r->row = NULL;
    r->levels &= ~(unsigned)PNL_PIN_DE;
    r->fall_at = r->now;
    r->span_from = r->vs_changed_at = -1;
    r->early_vs_edges = 0;
    r->start_up.equal_lines = 0;
    pnl_sync_meter_restart(&r->start_up.hs);
    pnl_sync_meter_restart(&r->hs);
    pnl_sync_meter_restart(&r->vs);
}

void pnl_raster_init(struct pnl_raster *raster, const struct pnl_vpanel_setup *setup,
                     struct pnl_frame_callbacks callbacks, const struct pnl_link_status *status)
{
    *raster = (struct pnl_raster){.setup = setup,
                                  .callbacks = callbacks,
                                  .status = status,
                                  .unwatched_ps = PNL_NO_TIME,
                                  .missing_clocks = -1,
                                  .last_ps = PNL_NO_TIME};
    pnl_raster_await_start(raster);
    pnl_timeline_add(&raster->timeline, PNL_SPAN_START_UP, 0);
}

void pnl_raster_free(struct pnl_raster *raster)
{
    pnl_picture_free(&raster->field.picture);
    pnl_picture_free(&raster->first.picture);
}

void pnl_raster_lock(struct pnl_raster *raster, struct pnl_raster_hints hints, int64_t skipped)
{
    raster->hints = hints;
    raster->hints.line_clocks += !hints.line_clocks;
    raster->now = raster->locked_at = raster->changed_at = raster->now + skipped;
    if (hints.width > PNL_MAX_TOTAL)
        pnl_error_set(&raster->failure, "a line of %d pixels is past the limit of %d", hints.width,
                      PNL_MAX_TOTAL);
}

const struct pnl_mode *pnl_raster_mode(const struct pnl_raster *raster)
{
    const struct pnl_raster *r = raster;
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

void pnl_raster_mark(struct pnl_raster *raster, enum pnl_span_kind kind, int64_t at,
                     int64_t time_ps)
{
    raster->timeline.timed = time_ps >= 0;
    pnl_timeline_add(&raster->timeline, kind, time_ps >= 0 ? time_ps : at);
}

static bool has_enough_frames(const struct pnl_raster *r)
{
    return r->setup->most_frames && r->frames == r->setup->most_frames;
}

void pnl_raster_accept(struct pnl_raster *raster, const struct pnl_field *field)
{
    struct pnl_raster *r = raster;
    struct pnl_picture frame = field->picture;
    enum pnl_span_kind kind = has_enough_frames(r) ? PNL_SPAN_LATER_FRAMES : PNL_SPAN_WRONG_FRAMES;
    pnl_histogram_add(&r->lines, field->lines, field->end_ps);
    r->later_frames += has_enough_frames(r);
    if (!has_enough_frames(r) && field->lines <= frame.height) {
        frame.height = (int32_t)field->lines;
        r->frames++;
        r->lines_at_limit = r->lines;
        if (has_enough_frames(r) && field == &r->first && r->limit == PNL_LIMIT_IF_FIRST_IS_WHOLE)
            r->limit = PNL_LIMIT_PASSED;
        if (r->callbacks.frame(r->callbacks.context, &frame, field->end_ps))
            kind = PNL_SPAN_FRAMES;
    }
    pnl_raster_mark(r, kind, field->start_at, field->start_ps);
}

void pnl_raster_show_part(struct pnl_raster *raster, const struct pnl_field *field,
                          struct pnl_part part)
{
    const int32_t lines = part.lines.height;
    if ((has_enough_frames(raster) && part.frame >= (int64_t)raster->frames) || lines < 0 ||
        lines + !!part.more_pixels > field->picture.height)
        return;
    part.lines = field->picture;
    part.lines.height = lines;
    part.time_ps = lines ? field->end_ps : field->start_ps;
    if (lines || part.more_pixels)
        raster->callbacks.part(raster->callbacks.context, &part);
}

/* Where the first field is the last frame that counts, the second must not discredit it. */
static bool first_is_last_frame(const struct pnl_raster *r)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
    return r->limit == PNL_LIMIT_IF_FIRST_IS_WHOLE && mode && r->first.lines == mode->v.active &&
           (r->first.after_blanking || r->first.start_at - r->locked_at < r->hints.line_clocks);
}

/* A first field is short where it began in mid-frame. If VS shows that it began at the top, it is a
 * frame like the others. */
void pnl_raster_accept_first_and_second(struct pnl_raster *raster)
{
    struct pnl_raster *r = raster;
    const struct pnl_field *first = &r->first;
    const bool whole = first->lines >= r->field.lines || first->from_top ||
                       first_is_last_frame(r) ||
                       (first->since_vs >= 0 && first->since_vs == r->field.since_vs);
    const int64_t frame = (int64_t)r->frames - 1;
    if (whole)
        pnl_raster_accept(r, first);
    else
        pnl_raster_mark(r, PNL_SPAN_PART_OF_FRAME, first->start_at, first->start_ps);
    pnl_raster_accept(r, &r->field);
    if (!whole)
        pnl_raster_show_part(r, first,
                             (struct pnl_part){.lines.height = (int32_t)first->lines,
                                               .place = PNL_PART_BOTTOM,
                                               .frame = frame});
}

static void close_field(struct pnl_raster *r, int64_t time_ps)
{
    const int64_t gap = r->now - r->rise_at, line = r->hints.line_clocks;
    pnl_histogram_add(&r->gap, gap, time_ps);
    pnl_histogram_add(&r->hs_left_out, (gap + line / 2) / line - (r->hs.edges + 1) / 2, r->fall_ps);
    if (!r->vs.edges)
        pnl_sync_meter_miss(&r->vs, r->fall_ps);
    pnl_sync_meter_close_span(&r->vs, r->fall_at);
    if (r->fields == 0) {
        const struct pnl_field spare = r->first;
        r->first = r->field;
        r->field = spare;
    } else if (r->fields == 1) {
        pnl_raster_accept_first_and_second(r);
    } else {
        pnl_raster_accept(r, &r->field);
    }
    r->fields++;
    r->field.lines = 0;
}

/* The row for the next line, or NULL where it is not kept. */
static uint32_t *next_row(struct pnl_raster *r)
{
    struct pnl_picture *picture = &r->field.picture;
    const struct pnl_mode *mode = pnl_raster_mode(r);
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

/* Whether DE has been idle for a whole frame longer than allowed. Until a blanking has been
 * measured, a much longer gap is required, to rule out a wrong total. */
static bool skipped_a_frame(const struct pnl_raster *r)
{
    const int64_t longest = pnl_raster_longest_gap(r),
                  frame = longest + r->field.lines * r->hints.line_clocks;
    return r->now - r->rise_at >=
           (r->gap.total ? longest + frame - r->hints.line_clocks : 4 * frame);
}

static void next_line(struct pnl_raster *r, int64_t time_ps)
{
    const bool begins_frame = pnl_raster_in_vertical_blanking(r);
    if (begins_frame) {
        close_field(r, time_ps);
    } else {
        pnl_histogram_add(&r->line_clocks, r->now - r->rise_at, time_ps);
        if (!r->hs.edges && r->span_from >= 0)
            pnl_sync_meter_miss(&r->hs, r->fall_ps);
    }
    pnl_sync_meter_close_span(&r->hs, r->fall_at);
    if (r->span_from < 0) {
        r->span_from = r->now;
        r->span_from_ps = time_ps;
    } else if (r->now - r->span_from > r->span_clocks) {
        r->span_clocks = r->now - r->span_from;
        r->span_ps = time_ps - r->span_from_ps;
    }
    if (begins_frame)
        pnl_raster_check_limit(r, time_ps, false);
}

static void de_rises_in_start_up(struct pnl_raster *r)
{
    struct pnl_start_up *s = &r->start_up;
    const int64_t last_edge = s->hs.edge_at[s->hs.edge_at[1] > s->hs.edge_at[0]];
    if (s->period != r->now - r->rise_at)
        s->equal_lines = 0;
    s->period = r->now - r->rise_at;
    s->hs_to_de =
        last_edge >= 0 && r->now - last_edge < PNL_MAX_TOTAL ? r->now - last_edge : s->hs_to_de;
    if (s->pulses == 1)
        s->blanking = r->now - r->fall_at;
    if (s->de_fell)
        pnl_sync_meter_close_span(&s->hs, r->fall_at);
}

/* Whether the idle time before a first line was a vertical blanking. A source that starts up may
 * begin in mid-frame, but not straight after a VS pulse. */
static bool follows_blanking(const struct pnl_raster *r)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
    /* A receiver that locks in mid-line takes up to a line for blank. */
    if (r->now - r->fall_at < 2 * r->hints.line_clocks || r->setup->no_de)
        return false;
    if (r->resumed.after_gap || r->setup->link.kind == PNL_LINK_EDP)
        return true;
    if (!mode)
        return false;
    if (r->early_vs_edges >= 2 && r->field.since_vs <= (mode->v.back + 1) * r->hints.line_clocks)
        return true;
    return r->setup->is_capture && r->now - r->fall_at <= pnl_raster_longest_gap(r);
}

static void de_rises(struct pnl_raster *r, int64_t time_ps)
{
    if (r->started && pnl_raster_in_vertical_blanking(r) && skipped_a_frame(r)) {
        pnl_raster_stop(r, PNL_STOP_DE, time_ps);
        pnl_stops_current(&r->stops)->stretches_frame = !r->gap.total;
    }
    if (r->started)
        next_line(r, time_ps);
    else
        de_rises_in_start_up(r);
    if (r->field.lines == 0) {
        r->field.start_at = r->now;
        r->field.start_ps = time_ps;
        r->field.since_vs = r->vs_changed_at < 0 ? -1 : r->now - r->vs_changed_at;
        r->field.after_blanking =
            r->now - r->fall_at > r->hints.line_clocks || r->setup->starts_with_frame;
        r->field.from_top = r->started || follows_blanking(r);
    }
    r->rise_at = r->now;
    r->rise_ps = time_ps;
    r->row = next_row(r);
}

static void take_start_up_pulse(struct pnl_raster *r, int64_t width)
{
    struct pnl_start_up *s = &r->start_up;
    if (r->resumed.awaits_line)
        pnl_raster_resumed_pulse(r, width);
    s->pulses++;
    s->de_fell = true;
    s->hs.leads_at[0] = s->hs.leads_at[1] = -1;
    s->equal_lines = width == s->width ? s->equal_lines + 1 : 1;
    s->width = width;
    if (s->equal_lines < TOO_REGULAR_LINES - 1 || 8 * width < r->hints.width)
        return;
    s->wrong_width = s->wrong_lines.count ? s->wrong_width : width;
    pnl_occurrences_add(&s->wrong_lines, r->rise_ps);
}

static void start(struct pnl_raster *r)
{
    if (r->resumed.awaits_line)
        pnl_raster_resumed_line(r);
    struct pnl_stop *stop = pnl_stops_current(&r->stops);
    r->started = true;
    if (r->setup->power)
        pnl_power_monitor_lines(r->setup->power, r->rise_ps, true);
    if (stop)
        stop->to_ps = r->rise_ps;
    if (!r->width.total) {
        r->start_up.clocks = r->rise_at;
        r->start_up.end_ps = r->rise_ps;
    }
}

static void de_falls(struct pnl_raster *r, int64_t time_ps)
{
    const int64_t width = r->now - r->rise_at;
    if (r->row && width < r->hints.width)
        memset(r->row + width, 0, (size_t)(r->hints.width - width) * sizeof *r->row);
    r->row = NULL;
    r->fall_at = r->now;
    r->fall_ps = time_ps;
    if (!r->started && width != r->hints.width) {
        take_start_up_pulse(r, width);
        return;
    }
    if (!r->started)
        start(r);
    pnl_histogram_add(&r->width, width, time_ps);
    r->field.lines++;
    r->field.end_ps = time_ps;
}

void pnl_raster_change(struct pnl_raster *raster, int64_t time_ps, unsigned levels)
{
    struct pnl_raster *r = raster;
    const unsigned changed = levels ^ r->levels;
    const int hs = !!(levels & PNL_PIN_HS), vs = !!(levels & PNL_PIN_VS);
    const bool first_sample = r->now == r->locked_at;
    if (r->levels & PNL_PIN_DE) {
        r->hs.de_clocks[!!(r->levels & PNL_PIN_HS)] += (uint64_t)(r->now - r->changed_at);
        r->vs.de_clocks[!!(r->levels & PNL_PIN_VS)] += (uint64_t)(r->now - r->changed_at);
    }
    if (changed & r->levels & PNL_PIN_DE)
        de_falls(r, time_ps);
    if (r->resumed.after_gap)
        pnl_raster_resumed_syncs(r, changed);
    /* Some designs hold HS still in vertical blanking. */
    if (changed & PNL_PIN_HS && r->started)
        pnl_sync_meter_edge(&r->hs, hs, r->now, time_ps, 3 * r->hints.line_clocks / 2);
    else if (changed & PNL_PIN_HS && !first_sample)
        pnl_sync_meter_edge(&r->start_up.hs, hs, r->now, time_ps, INT64_MAX);
    if (changed & PNL_PIN_VS && r->started)
        pnl_sync_meter_edge(&r->vs, vs, r->now, time_ps, INT64_MAX);
    if (changed & PNL_PIN_VS && !first_sample) {
        r->vs_changed_at = r->now;
        r->early_vs_edges += !r->started;
    }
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
