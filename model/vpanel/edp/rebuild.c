#include "rebuild.h"

#include <stdlib.h>
#include <string.h>

enum { EARLY_HEADER = 3 };

void pnl_edp_report_msa_mismatch(struct pnl_edp_video *v, int64_t time_ps, const char *field,
                                 int64_t stated, int64_t seen, const char *remark)
{
    pnl_findings_count(v->findings, PNL_CODE_EDP_MSA_MISMATCH, time_ps,
                       "The MSA gives %s as %lld, but the stream has %lld. Drive the MSA from the "
                       "same numbers as the timing generator.%s",
                       field, (long long)stated, (long long)seen, remark);
}

static unsigned sync_levels(const struct pnl_edp_msa *msa, bool hs, bool vs)
{
    return (hs != msa->sync_low[0] ? PNL_PIN_HS : 0U) | (vs != msa->sync_low[1] ? PNL_PIN_VS : 0U);
}

void pnl_edp_rebuild_blanking(struct pnl_edp_video *v, int64_t lines, int64_t time_ps)
{
    const struct pnl_edp_msa *msa = &v->msa;
    const int64_t total = v->raster->hints.line_clocks, back = msa->start[0] - msa->sync[0];
    const int64_t front = total - v->width - msa->start[0],
                  vs_from = pnl_edp_msa_front_porch(msa, 1);
    const bool has_syncs = front >= 0 && back >= 0;
    bool vs = false;
    for (int64_t line = 0; line <= lines; line++) {
        pnl_raster_run(v->raster, time_ps, sync_levels(msa, false, vs),
                       (line ? v->width : 0) + (has_syncs          ? front
                                                : total > v->width ? total - v->width
                                                                   : 1),
                       NULL);
        vs = lines && line >= vs_from && line < vs_from + msa->sync[1];
        pnl_raster_run(v->raster, time_ps, sync_levels(msa, true, vs), has_syncs ? msa->sync[0] : 0,
                       NULL);
        pnl_raster_run(v->raster, time_ps, sync_levels(msa, false, vs), has_syncs ? back : 0, NULL);
    }
}

static void unpack_lane(const struct pnl_edp_video *v, const uint32_t *bytes, unsigned lane,
                        size_t groups)
{
    const unsigned bpc = v->bpc, lanes = v->setup->link.edp.lanes, top = (1U << bpc) - 1;
    if (bpc == 8) {
        for (size_t group = 0; group < groups; group++, bytes += 3)
            v->pixels[group * lanes + lane] =
                pnl_rgb(bytes[0] >> 8 * lane & 0xff, bytes[1] >> 8 * lane & 0xff,
                        bytes[2] >> 8 * lane & 0xff);
        return;
    }
    uint64_t bits = 0;
    unsigned count = 0;
    for (size_t group = 0; group < groups; group++) {
        for (; count < 3 * bpc; count += 8)
            bits = bits << 8 | (*bytes++ >> 8 * lane & 0xff);
        count -= 3 * bpc;
        const unsigned pixel = (unsigned)(bits >> count);
        v->pixels[group * lanes + lane] =
            pnl_rgb(pixel >> 2 * bpc & top, pixel >> bpc & top, pixel & top);
    }
}

void pnl_edp_rebuild_pixels(struct pnl_edp_video *v, const uint32_t *bytes, size_t byte_count,
                            int64_t time_ps)
{
    const size_t lanes = v->setup->link.edp.lanes, stated = (size_t)v->msa.size[0];
    size_t groups = byte_count * 8 / (3 * (size_t)v->bpc);
    groups = groups < PNL_EDP_MAX_PIXELS / lanes ? groups : PNL_EDP_MAX_PIXELS / lanes;
    v->width = (int64_t)(groups == (stated + lanes - 1) / lanes ? stated : groups * lanes);
    if (v->width != v->msa.size[0])
        pnl_edp_report_msa_mismatch(v, time_ps, "the width", v->msa.size[0], v->width, "");
    if (!v->locked && v->width) {
        const int64_t total = v->msa.total[0] > v->width ? v->msa.total[0] : v->width + 1;
        pnl_raster_lock(v->raster, (struct pnl_raster_hints){(int32_t)v->width, total, v->bpc},
                        v->after_blanking ? 2 * total : 0);
        v->locked = true;
    }
    for (unsigned lane = 0; lane < lanes; lane++)
        unpack_lane(v, bytes, lane, groups);
    pnl_raster_run(v->raster, time_ps, PNL_PIN_DE | sync_levels(&v->msa, false, false), v->width,
                   v->pixels);
}

void pnl_edp_keep_early_line(struct pnl_edp_video *v, const struct pnl_edp_line *line)
{
    const size_t size = v->early_size + EARLY_HEADER + line->byte_count;
    if (size > v->early_room) {
        uint32_t *early =
            size <= PNL_MAX_PIXELS / 2 ? realloc(v->early, 2 * size * sizeof *early) : NULL;
        if (!early) {
            v->early_size = 0; /* This frame is lost; the next will have an MSA before it. */
            return;
        }
        v->early = early;
        v->early_room = 2 * size;
    }
    uint32_t *entry = v->early + v->early_size;
    entry[0] = (uint32_t)line->byte_count;
    memcpy(entry + 1, &line->time_ps, sizeof line->time_ps);
    memcpy(entry + EARLY_HEADER, line->bytes, line->byte_count * sizeof *entry);
    v->early_size = size;
}

void pnl_edp_replay_early_lines(struct pnl_edp_video *v)
{
    for (size_t at = 0; at < v->early_size; at += EARLY_HEADER + v->early[at]) {
        int64_t time_ps = 0;
        memcpy(&time_ps, v->early + at + 1, sizeof time_ps);
        if (at)
            pnl_edp_rebuild_blanking(v, 0, time_ps);
        pnl_edp_rebuild_pixels(v, v->early + at + EARLY_HEADER, v->early[at], time_ps);
    }
    free(v->early);
    v->early = NULL;
    v->early_size = v->early_room = 0;
}
