/* ending.c: handles the last lines before a stop, and decides whether video had already ended. */
#include "fields.h"
#include "vpanel/power/monitor.h"

/* Whether the only field seen has all its lines. Start-up may have clipped its top. */
static bool lone_field_is_whole(const struct pnl_raster *r, const struct pnl_field *field)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
    return field->after_blanking || (mode && field->lines >= mode->v.active);
}

/* With no next frame, the blanking ends where the mode says, or else after VS. */
static int64_t blanking_to_come(const struct pnl_raster *r)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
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

int64_t pnl_raster_longest_gap(const struct pnl_raster *raster)
{
    const struct pnl_raster *r = raster;
    const struct pnl_histogram_bin *gap = pnl_histogram_peak(&r->gap);
    const struct pnl_mode *mode = pnl_raster_mode(r);
    const int64_t line = r->hints.line_clocks;
    if (gap)
        return gap->value;
    /* With no mode, assume that a blanking has one VS and is at most a few pictures long. */
    if (!mode)
        return r->vs.edges > 3 && r->vs.edges < r->field.lines ? 0
                                                               : (8 * r->field.lines + 64) * line;
    const struct pnl_range range =
        r->setup->panel ? r->setup->panel->limits.v.total : (struct pnl_range){0};
    const int64_t total = pnl_axis_total(&mode->v),
                  most = range.max < 4 * total ? range.max : 4 * total;
    return ((range.stated && most > total ? most : total) - mode->v.active + 2) * line;
}

/* Whether DE has been idle or stuck for over a line too long. PNL_STOP_END if neither. */
static enum pnl_stop_kind stop_of_de(const struct pnl_raster *r)
{
    const struct pnl_histogram_bin *usual = pnl_histogram_peak(&r->lines);
    const int64_t since = r->now - r->rise_at, line = r->hints.line_clocks;
    const int64_t lines_due = r->fields == 1       ? r->first.lines
                              : r->fields && usual ? usual->value
                                                   : 0;
    if (r->levels & PNL_PIN_DE)
        return since > r->hints.width + line ? PNL_STOP_DE_STUCK : PNL_STOP_END;
    return pnl_raster_in_vertical_blanking(r) &&
                   (r->field.lines < lines_due || since > pnl_raster_longest_gap(r) + line)
               ? PNL_STOP_DE
               : PNL_STOP_END;
}

/* Counts the sync pulses missing from the last line and blanking. */
static void count_last_syncs(struct pnl_raster *r)
{
    const struct pnl_histogram_bin *usual = pnl_histogram_peak(&r->hs_left_out);
    const int64_t line = r->hints.line_clocks,
                  left_out = (r->now - r->rise_at) / line - (r->hs.edges + 1) / 2;
    const int vs = !!(r->levels & PNL_PIN_VS);
    const struct pnl_histogram_bin *vs_lasts = pnl_histogram_peak(&r->vs.width[vs]);
    if (vs_lasts && r->vs.edge_at[vs] >= 0 && r->now - r->vs.edge_at[vs] > vs_lasts->value + line &&
        !pnl_raster_in_vertical_blanking(r))
        pnl_sync_meter_miss(&r->vs, r->fall_ps);
    if (!pnl_raster_in_vertical_blanking(r) || !r->line_clocks.total)
        return;
    if (usual && left_out > usual->value)
        pnl_sync_meter_miss(&r->hs, r->fall_ps);
    else if (!usual)
        pnl_histogram_add(&r->hs_left_out, left_out > 0 ? left_out : 0, r->fall_ps);
    if (r->vs.edges < pnl_sync_meter_edges_due(&r->vs, r->now - r->fall_at - line))
        pnl_sync_meter_miss(&r->vs, r->fall_ps);
}

/* A stop truncates the current line and syncs; do not report those as well. */
static void forget_last_line(struct pnl_raster *r)
{
    if (r->rise_ps < 0)
        return;
    pnl_histogram_forget_since(&r->width, r->rise_ps);
    pnl_sync_meter_forget_since(&r->hs, r->rise_ps);
    pnl_sync_meter_forget_since(&r->vs, r->rise_ps);
}

static void show_unfinished(struct pnl_raster *r, const struct pnl_field *field,
                            enum pnl_part_place place, bool cut_by_stop)
{
    const int64_t pixels = r->now - r->rise_at;
    const bool in_line = field == &r->field && r->row && !cut_by_stop;
    if (field->lines || in_line)
        pnl_raster_mark(r, PNL_SPAN_PART_OF_FRAME, field->start_at, field->start_ps);
    pnl_raster_show_part(r, field,
                         (struct pnl_part){.lines.height = (int32_t)field->lines - cut_by_stop,
                                           .more_pixels = !in_line ? 0
                                                          : pixels < r->hints.width
                                                              ? (int32_t)pixels
                                                              : r->hints.width,
                                           .place = place,
                                           .frame = (int64_t)r->frames - (field == &r->first)});
}

/* Whether the only field seen is known to have too few or too many lines. */
static bool lone_field_has_wrong_height(const struct pnl_raster *r)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
    const struct pnl_histogram_bin *usual = pnl_histogram_peak(&r->lines);
    const int64_t lines = r->field.lines, due = usual ? usual->value : mode ? mode->v.active : 0;
    if (!due || !(usual || r->setup->partial))
        return mode && lines > 2LL * mode->v.active; /* DE never paused. */
    return lines > due || (lines < due && r->field.from_top && pnl_raster_in_vertical_blanking(r) &&
                           !stop_of_de(r));
}

static void finish_lone_field(struct pnl_raster *r, bool cut_by_stop)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
    const bool in_blanking = pnl_raster_in_vertical_blanking(r);
    const int64_t to_come = blanking_to_come(r);
    if (in_blanking && (mode ? to_come <= 0 : to_come == 0) && lone_field_is_whole(r, &r->field)) {
        pnl_raster_accept(r, &r->field);
        return;
    }
    if (lone_field_has_wrong_height(r))
        pnl_histogram_add(&r->lines, r->field.lines, r->field.end_ps);
    else
        r->missing_clocks = to_come > 0 && !in_blanking ? to_come + r->hints.line_clocks : to_come;
    show_unfinished(r, &r->field, PNL_PART_ANYWHERE, cut_by_stop);
}

static void finish_two_fields(struct pnl_raster *r, bool cut_by_stop)
{
    const struct pnl_mode *mode = pnl_raster_mode(r);
    const bool in_line = r->levels & PNL_PIN_DE;
    const bool second_whole =
        r->field.lines >= r->first.lines && !in_line && !cut_by_stop &&
        (pnl_raster_in_vertical_blanking(r) || (mode && r->field.lines == mode->v.active));
    if (second_whole) {
        pnl_raster_accept_first_and_second(r);
        return;
    }
    if (r->first.from_top ||
        (r->field.lines <= r->first.lines && lone_field_is_whole(r, &r->first)))
        pnl_raster_accept(r, &r->first);
    else
        show_unfinished(r, &r->first, PNL_PART_BOTTOM, false);
    if (mode)
        r->missing_clocks = blanking_to_come(r);
    if (mode && r->field.lines > mode->v.active && r->field.lines > r->first.lines &&
        (r->setup->partial || r->frames))
        pnl_histogram_add(&r->lines, r->field.lines, r->field.end_ps);
    show_unfinished(r, &r->field, PNL_PART_TOP, cut_by_stop);
}

static void finish_later_field(struct pnl_raster *r, bool cut_by_stop)
{
    const int64_t usual = pnl_histogram_peak(&r->lines)->value;
    const bool in_line = r->levels & PNL_PIN_DE;
    if (!in_line && !cut_by_stop &&
        (r->field.lines == usual || (r->field.lines > usual && pnl_raster_in_vertical_blanking(r))))
        pnl_raster_accept(r, &r->field);
    else if (r->field.lines + in_line > usual && !cut_by_stop)
        pnl_histogram_add(&r->lines, r->field.lines + in_line, r->rise_ps);
    else
        show_unfinished(r, &r->field, PNL_PART_TOP, cut_by_stop);
}

static void record_stop(struct pnl_raster *r, enum pnl_stop_kind of_de, enum pnl_stop_kind why,
                        int64_t time_ps)
{
    const int64_t de_ps = r->levels & PNL_PIN_DE ? r->rise_ps : r->fall_ps,
                  from_ps = of_de ? de_ps : time_ps;
    if (of_de && r->setup->power && !r->status->vsc_active)
        pnl_power_monitor_lines(r->setup->power, from_ps, false);
    pnl_raster_mark(r, PNL_SPAN_LOST, of_de ? r->rise_at : r->now, from_ps);
    pnl_stops_add(&r->stops,
                  &(struct pnl_stop){.kind = of_de ? of_de : why,
                                     .then = why,
                                     .from_ps = from_ps,
                                     .to_ps = PNL_NEVER,
                                     .frames_before = r->frames + r->later_frames,
                                     .span = r->timeline.count - 1,
                                     .syncs_went_on = r->hs.edges > 2 && r->now - r->changed_at <=
                                                                             r->hints.line_clocks,
                                     .asleep = r->status->vsc_active});
}

/* When the blanking after the last line should have ended. */
static int64_t due_ps(const struct pnl_raster *r, int64_t time_ps)
{
    if (!stop_of_de(r) || r->span_ps <= 0)
        return time_ps;
    return r->rise_ps + (int64_t)((double)pnl_raster_longest_gap(r) * (double)r->span_ps /
                                  (double)r->span_clocks);
}

static void end_video(struct pnl_raster *r, enum pnl_stop_kind why, int64_t time_ps)
{
    const enum pnl_stop_kind of_de = stop_of_de(r);
    const bool stopped = of_de || why > PNL_STOP_UNWATCHED, in_line = r->levels & PNL_PIN_DE;
    const bool cut_by_stop = stopped && (in_line || r->fall_at - r->rise_at != r->hints.width);
    if (!stopped && in_line && r->now - r->rise_at > r->hints.width)
        pnl_histogram_add(&r->width, r->now - r->rise_at, r->rise_ps);
    if (!stopped)
        count_last_syncs(r);
    if (r->fields == 0)
        finish_lone_field(r, cut_by_stop);
    else if (r->fields == 1)
        finish_two_fields(r, cut_by_stop);
    else
        finish_later_field(r, cut_by_stop);
    if (stopped)
        record_stop(r, of_de, why, time_ps);
    if (pnl_raster_in_vertical_blanking(r) && (!of_de || !r->fields))
        pnl_sync_meter_close_span(&r->vs, r->fall_at);
    if (stopped)
        forget_last_line(r);
    if (stopped || why == PNL_STOP_UNWATCHED)
        pnl_raster_check_limit(r, due_ps(r, time_ps), true);
}

void pnl_raster_stop(struct pnl_raster *raster, enum pnl_stop_kind why, int64_t time_ps)
{
    struct pnl_raster *r = raster;
    if (why == PNL_STOP_UNWATCHED && r->resumed.in_gap) {
        pnl_raster_resume(r, time_ps);
        return;
    }
    if (r->resumed.after_gap)
        pnl_raster_resumed_stop(r);
    if (r->levels & PNL_PIN_DE)
        r->start_up.last_pulse = r->now - r->rise_at;
    if (r->started)
        end_video(r, why, time_ps);
    else if (r->start_up.de_fell)
        pnl_sync_meter_close_span(&r->start_up.hs, r->fall_at);
    if (why == PNL_STOP_UNWATCHED) {
        r->resumed.in_gap = true;
        r->resumed.gaps++;
        r->unwatched_ps = r->unwatched_ps < 0 ? time_ps : r->unwatched_ps;
        pnl_raster_mark(r, PNL_SPAN_UNWATCHED, r->now, time_ps);
    }
    pnl_raster_await_start(r);
}
