#include "video.h"

static struct pnl_video_marks marks_of(const struct pnl_timing *t)
{
    return (struct pnl_video_marks){.de = t->de,
                                    .hs = t->hs,
                                    .vs = t->vs,
                                    .running = t->running,
                                    .active = t->active,
                                    .line_start = t->line_start,
                                    .last_line = t->y == t->height - 1};
}

void pnl_video_tick(struct pnl_video *video, const struct pnl_video_in *in)
{
    video->pins = video->delayed;
    video->delayed = marks_of(&video->timing);
    pnl_pattern_tick(&video->pattern, in->rst, &video->timing, &in->picture);
    pnl_timing_tick(&video->timing, in->rst, in->run, &in->mode);
    if (in->rst) {
        const struct pnl_timing *idle = &video->timing;
        video->pins = (struct pnl_video_marks){.de = idle->de, .hs = idle->hs, .vs = idle->vs};
        video->delayed = video->pins;
    }
}
