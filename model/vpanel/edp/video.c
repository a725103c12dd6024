#include "video.h"

#include <stdlib.h>

#include "rebuild.h"
#include "vrr.h"

enum {
    VBID_VBLANK = 0x01,
    VBID_NO_VIDEO = 0x08,
    LINE_JITTER = 128 /* Symbols: a transfer unit either way. */
};

bool pnl_edp_video_init(struct pnl_edp_video *video, const struct pnl_vpanel_setup *setup,
                        struct pnl_raster *raster, struct pnl_findings *findings,
                        struct pnl_link_tracker *tracker)
{
    *video = (struct pnl_edp_video){.setup = setup,
                                    .raster = raster,
                                    .findings = findings,
                                    .tracker = tracker,
                                    .shortest = INT64_MAX,
                                    .pixels = malloc(PNL_EDP_MAX_PIXELS * sizeof *video->pixels)};
    return video->pixels != NULL;
}

void pnl_edp_video_free(struct pnl_edp_video *video)
{
    free(video->pixels);
    free(video->early);
}

static bool has_lower_mvid(const struct pnl_edp_msa *a, const struct pnl_edp_msa *b)
{
    return a->mvid * b->nvid < b->mvid * a->nvid;
}

void pnl_edp_video_msa(struct pnl_edp_video *video, const uint8_t groups[4][9], int64_t time_ps)
{
    struct pnl_edp_msa msa = pnl_edp_msa_read(groups, time_ps, video->findings);
    video->variable = pnl_edp_vrr_enabled(video->setup);
    if (video->variable)
        video->h_total_ignored =
            !pnl_edp_resolve_timing(&msa, video->has_msa ? &video->msa : NULL, video->setup);
    else
        pnl_edp_msa_judge_timing(&msa, time_ps, video->findings);
    video->msa_in_frame = video->msa_ahead = true;
    if (video->streaming && video->blank_lines >= video->latest_msa_line)
        video->latest_msa_line = video->blank_lines + 1;
    const unsigned bpc = 6 + 2 * (msa.misc0 >> 5);
    if (bpc > 10 || msa.misc0 & 6 || (video->locked && bpc != video->bpc)) {
        pnl_findings_count(
            video->findings, PNL_CODE_EDP_MSA_FORMAT, time_ps,
            "MISC0 is %02X. The panel takes RGB at one depth of 6, 8 or 10 bpc: bits "
            "7:5 are 0, 1 or 2, and bits 2:1 are 0.",
            msa.misc0);
        return;
    }
    if (video->msa_in_run)
        pnl_edp_msa_compare(&video->msa, &msa, time_ps, video->findings);
    if (!video->msa_in_run || has_lower_mvid(&msa, &video->least_mvid))
        video->least_mvid = msa;
    if (!video->msa_in_run || has_lower_mvid(&video->most_mvid, &msa))
        video->most_mvid = msa;
    video->msa_in_run = video->streaming;
    video->msa = msa;
    video->bpc = bpc;
    video->has_msa = true;
    pnl_edp_replay_early_lines(video);
}

static double mean_spacing(const struct pnl_edp_video *v)
{
    return v->spacing_count ? (double)v->spacing_sum / (double)v->spacing_count : 0;
}

static void check_blank_flag(struct pnl_edp_video *v, const struct pnl_edp_line *line)
{
    /* A source may clear the flag at the BS before the first line, or at the one after it. */
    const bool flag = v->last.vbid & VBID_VBLANK;
    if (flag ? v->last.visible && line->visible : !line->visible)
        pnl_findings_count(v->findings, PNL_CODE_EDP_VBID_FLAGS, v->last.time_ps,
                           "The VB-ID's vertical blanking flag is %d before a%s line. It must rise "
                           "at the BS that ends the last active line.",
                           flag, line->visible ? "n active" : " blank");
}

static void check_spacing(struct pnl_edp_video *v, const struct pnl_edp_line *line)
{
    const int64_t spacing = line->at - v->last.at;
    if (line->visible && v->last.visible) {
        const int64_t off = v->spacing_count ? spacing - (int64_t)(mean_spacing(v) + 0.5) : 0;
        if (llabs(off) > LINE_JITTER + spacing / 64)
            pnl_findings_count(v->findings, PNL_CODE_EDP_BS_POSITION, line->time_ps,
                               "An active line ends %lld symbols %s, more than a panel's buffer "
                               "takes up. Send lines at an even pace.",
                               llabs(off), off > 0 ? "late" : "early");
        v->spacing_sum += spacing;
        v->spacing_count++;
        v->shortest = spacing < v->shortest ? spacing : v->shortest;
        v->longest = spacing > v->longest ? spacing : v->longest;
    } else if (v->spacing_count && !v->misplaced_by) {
        const int64_t off = spacing - (int64_t)(mean_spacing(v) + 0.5);
        if (llabs(off) > 16 + 2 * (v->longest - v->shortest)) {
            v->misplaced_by = off;
            v->misplaced_ps = line->time_ps;
        }
    }
}

static void report_no_msa(const struct pnl_edp_video *v, int64_t time_ps)
{
    pnl_findings_count(v->findings, PNL_CODE_EDP_NO_MSA, time_ps,
                       "A vertical blanking has no MSA. Send one in each, after SS SS.");
}

static void report_misplaced(const struct pnl_edp_video *v)
{
    pnl_findings_count(v->findings, PNL_CODE_EDP_BS_POSITION, v->misplaced_ps,
                       "In vertical blanking a BS comes %lld symbols %s. It belongs where it is in "
                       "active lines: at the end of the pixels.",
                       llabs(v->misplaced_by), v->misplaced_by > 0 ? "late" : "early");
}

/* For a dump that ends in blanking. The MSA is missing only if earlier frames had theirs by now. */
static void judge_last_blanking(const struct pnl_edp_video *v)
{
    if (v->misplaced_by)
        report_misplaced(v);
    if ((!v->misplaced_by || v->setup->diagnose_all) && !v->msa_in_frame && v->latest_msa_line &&
        v->blank_lines > v->latest_msa_line)
        report_no_msa(v, v->last.time_ps);
}

static struct pnl_range frame_range(const struct pnl_edp_video *v)
{
    const double symbol_hz = (double)v->tracker->status.edp.video_hz;
    return pnl_edp_frame_range(&v->msa, v->setup,
                               v->spacing_count ? (int64_t)(symbol_hz / mean_spacing(v)) : 0);
}

/* With variable refresh, the raster gets the nominal blanking, so that its checks still apply. */
static int64_t nominal_blanking(const struct pnl_edp_video *v, int64_t lines)
{
    return v->variable && v->has_msa ? v->msa.total[1] - v->msa.size[1] : lines;
}

static void judge_total(struct pnl_edp_video *v, int64_t total, int64_t time_ps)
{
    const struct pnl_range range = frame_range(v);
    v->range_unknown |= v->variable && !range.stated && total > v->msa.total[1];
    if (v->variable && !pnl_range_holds(range, total))
        pnl_findings_count(
            v->findings, PNL_CODE_EDP_VRR_RANGE, time_ps,
            "A frame lasts %lld lines; with variable refresh the panel takes %lld to %lld. %s",
            (long long)total, (long long)range.min, (long long)range.max,
            total > range.max ? "Send the last frame again before that."
                              : "Keep the mode's blanking at least.");
    else if (!v->variable && total != v->msa.total[1])
        pnl_edp_report_msa_mismatch(
            v, time_ps, "Vtotal", v->msa.total[1], total,
            total > v->msa.total[1]
                ? " For variable refresh, set DPCD 107 bit 7; without AUX, say --vrr."
                : "");
}

/* Each of these faults tends to cause the later ones, so as a rule only the first is reported. */
static void judge_field(struct pnl_edp_video *v, int64_t shown, int64_t blank, int64_t time_ps)
{
    const bool all = v->setup->diagnose_all;
    if (!v->msa_in_frame) {
        report_no_msa(v, time_ps);
        if (!all)
            return;
    }
    if (blank != v->blank_lines) {
        pnl_findings_count(
            v->findings, PNL_CODE_EDP_BS_COUNT, time_ps,
            "A frame has %lld BS symbols and lasts %lld lines; the MSA's Vtotal is %d. "
            "Send exactly one BS per line, also in vertical blanking.",
            (long long)shown + v->blank_lines, (long long)shown + blank, v->msa.total[1]);
        if (!all)
            return;
    }
    if (v->misplaced_by) {
        report_misplaced(v);
        if (!all)
            return;
    }
    if (v->has_msa && !v->clipped && shown != v->msa.size[1])
        pnl_edp_report_msa_mismatch(v, time_ps, "the height", v->msa.size[1], shown, "");
    else if (v->has_msa)
        judge_total(v, shown + blank, time_ps);
}

/* Returns the length of the vertical blanking in lines, measured by time and not by counting BS. */
static int64_t close_field(struct pnl_edp_video *v, const struct pnl_edp_line *next)
{
    int64_t lines = v->blank_lines;
    if (v->spacing_count) {
        /* The line period is known only to a link clock, and that error grows over a long
         * blanking. */
        const double by_clock = (double)(next->at - v->last_visible.at) / mean_spacing(v) - 1;
        const int64_t uncertainty = (int64_t)(by_clock * 4 / (double)v->spacing_sum);
        if (llabs((int64_t)(by_clock + 0.5) - lines) > uncertainty)
            lines = (int64_t)(by_clock + 0.5);
    }
    lines = lines < 1 ? 1 : lines > PNL_MAX_TOTAL ? PNL_MAX_TOTAL : lines;
    const int64_t shown =
        v->clipped ? v->msa.total[1] - nominal_blanking(v, lines) : v->visible_lines;
    judge_field(v, shown, lines, next->time_ps);
    v->early_size = 0;
    v->visible_lines = v->misplaced_by = 0;
    v->msa_in_frame = v->clipped = false;
    return lines;
}

static void begin_frame(struct pnl_edp_video *v, const struct pnl_edp_line *line)
{
    struct pnl_link_status *status = &v->tracker->status;
    status->frames_begun++;
    if (v->vsc_ps > 0)
        status->edp.vsc_lead_ps = v->last.time_ps > v->vsc_ps ? v->last.time_ps - v->vsc_ps : 1;
    v->vsc_ps = 0;
    /* Checked only if the dump includes the AUX negotiation. */
    if (!v->streaming && !v->msa_ahead && status->no_video_flag && v->setup->negotiated &&
        v->setup->negotiated->agreed)
        pnl_findings_count(v->findings, PNL_CODE_EDP_LATE_MSA, line->time_ps,
                           "Video starts with pixels, and its first MSA comes after them, so the "
                           "panel cannot show that frame. "
                           "Start with a vertical blanking; pnl_edp_tx does with MSA_FIRST = 1.");
}

static void take_visible_line(struct pnl_edp_video *v, const struct pnl_edp_line *line)
{
    v->frame_findings_from = v->findings->count;
    const int64_t blank = v->streaming && v->blank_lines ? close_field(v, line) : 0;
    v->frame_findings_to = v->findings->count;
    if (v->streaming && v->locked)
        pnl_edp_rebuild_blanking(v, blank ? nominal_blanking(v, blank) : 0,
                                 v->last_visible.time_ps);
    if (v->has_msa)
        pnl_edp_rebuild_pixels(v, line->bytes, line->byte_count, line->time_ps);
    else
        pnl_edp_keep_early_line(v, line);

    v->line_number = v->streaming ? v->line_number + blank + 1 : 0;
    if (!v->streaming) {
        v->first_at = line->at;
        v->clipped = !v->after_blanking;
    }
    if (v->line_number > v->line_span) {
        v->line_span = v->line_number;
        v->line_symbols = (double)(line->at - v->first_at) / (double)v->line_number;
    }
    if (!v->streaming || blank)
        begin_frame(v, line);
    v->streaming = true;
    v->visible_lines++;
    v->blank_lines = 0;
    v->last_visible = *line;
}

void pnl_edp_video_line(struct pnl_edp_video *video, const struct pnl_edp_line *line)
{
    /* Alignment in mid-line makes that line look blank, so check its VB-ID. */
    if (!line->visible)
        video->after_blanking = line->vbid & (VBID_VBLANK | VBID_NO_VIDEO) || video->blank_lines;
    if (line->vbid & VBID_NO_VIDEO && !line->visible) {
        pnl_edp_video_stop(video, PNL_STOP_IDLE, video->last.time_ps);
        pnl_link_tracker_pause(video->tracker);
        video->tracker->status.no_video_flag = true;
        return;
    }
    if (line->vbid & VBID_NO_VIDEO)
        pnl_findings_count(video->findings, PNL_CODE_EDP_VBID_FLAGS, line->time_ps,
                           "The VB-ID says that there is no video (bit 3) after a line of pixels, "
                           "so the panel shows black. Clear that bit.");
    if (pnl_edp_video_line_is_overdue(video, line->at) && line->visible && video->last.visible)
        pnl_edp_video_stop(video, PNL_STOP_NO_LINES, video->last.time_ps);
    pnl_edp_judge_ids(line->vbid, line->mvid, video->msa_in_run ? &video->msa : NULL, line->time_ps,
                      video->findings);
    if (video->streaming) {
        check_blank_flag(video, line);
        check_spacing(video, line);
    }
    if (line->visible)
        take_visible_line(video, line);
    else
        video->blank_lines++;
    if (video->streaming)
        pnl_link_tracker_video(video->tracker, line->time_ps);
    video->last = *line;
    video->findings_before_line = video->findings->count;
}

bool pnl_edp_video_line_is_overdue(const struct pnl_edp_video *video, int64_t at)
{
    return video->streaming && video->spacing_count &&
           (double)(at - video->last.at) > 2 * mean_spacing(video) + LINE_JITTER;
}

void pnl_edp_video_stop(struct pnl_edp_video *video, enum pnl_stop_kind why, int64_t time_ps)
{
    if (video->streaming && why == PNL_STOP_END)
        judge_last_blanking(video);
    if (video->streaming && video->locked) {
        const int64_t blank = video->blank_lines, usual = nominal_blanking(video, blank);
        const int64_t lines =
            usual < blank && video->msa.size[1] + blank <= frame_range(video).max ? usual : blank;
        /* The last BS of a frame comes before that line's own blanking. */
        pnl_edp_rebuild_blanking(video, lines < PNL_MAX_TOTAL ? lines : PNL_MAX_TOTAL,
                                 video->last_visible.time_ps);
    }
    pnl_raster_stop(video->raster, why, time_ps);
    video->msa_ahead &= !video->streaming;
    video->streaming = video->msa_in_run = false;
    video->early_size = 0;
    video->blank_lines = video->visible_lines = video->misplaced_by = 0;
}

static double mvid_error(const struct pnl_edp_msa *msa, double pixels_per_symbol)
{
    const double error = msa->nvid ? (double)msa->mvid / (double)msa->nvid - pixels_per_symbol : 1;
    return error < 0 ? -error : error;
}

double pnl_edp_video_finish(struct pnl_edp_video *video)
{
    if (!video->has_msa || video->line_symbols <= 0)
        return 0;
    if (video->h_total_ignored)
        return video->msa.nvid ? (double)video->msa.mvid / (double)video->msa.nvid : 0;
    const double ratio = video->msa.total[0] / video->line_symbols;
    const struct pnl_edp_msa *msa =
        mvid_error(&video->least_mvid, ratio) > mvid_error(&video->most_mvid, ratio)
            ? &video->least_mvid
            : &video->most_mvid;
    const double due = ratio * (double)msa->nvid;
    const double jitter = 8 / (video->line_symbols * (double)video->line_span);
    const double allowed = 1 + due * (0.002 + jitter), off = (double)msa->mvid - due;
    /* A source may compute Mvid from the nominal rate of a down-spread link. */
    const bool agrees = msa->nvid && off <= allowed && -off <= allowed + due * 0.004;
    /* In a very short run, Mvid is more precise than the measurement, unless it is nominal. */
    if (agrees && -off <= allowed && !video->tracker->status.edp.spread_ppm &&
        jitter * (double)msa->mvid > 1)
        return (double)msa->mvid / (double)msa->nvid;
    if (!agrees)
        pnl_findings_count(
            video->findings, PNL_CODE_EDP_MVID, video->last_visible.time_ps,
            "Mvid/Nvid is %lld/%lld, but lines of %d pixels come every %.1f symbols, "
            "which makes Mvid %.0f. It is the pixel clock over the symbol clock.",
            (long long)msa->mvid, (long long)msa->nvid, video->msa.total[0], video->line_symbols,
            due);
    return ratio;
}
