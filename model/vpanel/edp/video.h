/* video.h: rebuilds pixels and DE/HS/VS from the lines and the MSA of a main link, and checks
 * that the two agree. */
#pragma once
#include "msa.h"
#include "vpanel/power/link_tracker.h"
#include "vpanel/raster/raster.h"

/* Everything from one BS to the next. */
struct pnl_edp_line {
    int64_t at, time_ps; /* When its final BS came; `at` counts symbols. */
    unsigned vbid, mvid;
    bool visible;
    size_t byte_count;
    const uint32_t *bytes; /* Lane n in bits 8n+7:8n. */
};

struct pnl_edp_video {
    const struct pnl_vpanel_setup *setup;
    struct pnl_raster *raster;
    struct pnl_findings *findings;
    struct pnl_link_tracker *tracker;

    bool has_msa, msa_in_frame, locked;
    struct pnl_edp_msa msa;
    int64_t latest_msa_line; /* The latest blanking line, from 1, in which an MSA has come. */
    bool msa_in_run;         /* An MSA has come since the last stop. */
    struct pnl_edp_msa least_mvid, most_mvid;
    bool msa_ahead; /* An MSA has come since video last ran. */
    unsigned bpc;
    uint32_t *pixels;

    /* The lines that came before the first MSA, each as its length, time and bytes. */
    uint32_t *early;
    size_t early_size, early_room;

    bool streaming; /* A visible line has come since the last pause. */
    struct pnl_edp_line last, last_visible;
    int64_t blank_lines, visible_lines, width;
    bool after_blanking, clipped; /* The first frame was seen from its start; its top was missed. */
    int64_t spacing_sum, spacing_count, shortest, longest; /* From one visible line to the next. */
    int64_t first_at, line_number;                         /* For the exact line period. */
    double line_symbols;
    int64_t line_span;
    int64_t misplaced_by, misplaced_ps;
    bool variable, h_total_ignored; /* Variable refresh is on; the MSA's H total is not used. */
    bool range_unknown;             /* A frame was stretched, and the panel sets no limit. */
    /* Places in `findings`: where this line's begin, and those about the frame before it. */
    size_t findings_before_line, frame_findings_from, frame_findings_to;
    int64_t vsc_ps; /* When a packet began self refresh; cleared at the next frame. */
};

bool pnl_edp_video_init(struct pnl_edp_video *video, const struct pnl_vpanel_setup *setup,
                        struct pnl_raster *raster, struct pnl_findings *findings,
                        struct pnl_link_tracker *tracker);
void pnl_edp_video_free(struct pnl_edp_video *video);

void pnl_edp_video_msa(struct pnl_edp_video *video, const uint8_t groups[4][9], int64_t time_ps);
void pnl_edp_video_line(struct pnl_edp_video *video, const struct pnl_edp_line *line);

/* Video stops, for now or for good. */
void pnl_edp_video_stop(struct pnl_edp_video *video, enum pnl_stop_kind why, int64_t time_ps);

/* Whether a BS should have come long before this symbol. */
bool pnl_edp_video_line_is_overdue(const struct pnl_edp_video *video, int64_t at);

/* After the last stop: judges Mvid, and returns the pixel clock as a fraction of the symbol rate,
 * or 0. */
double pnl_edp_video_finish(struct pnl_edp_video *video);
