#include "picture.h"

#include <stdlib.h>
#include <string.h>

#include "mixups.h"

enum { FRAMES_DIAGNOSED = 3 };

static size_t pixel_count(const struct pnl_picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

static bool same_pixels(const struct pnl_picture *a, const struct pnl_picture *b)
{
    return memcmp(a->pixels, b->pixels, pixel_count(a) * sizeof *a->pixels) == 0;
}

/* A dump may begin at any frame of the moving pattern. */
static uint64_t find_moving_frame(struct pnl_picture_judge *judge, const struct pnl_picture *frame)
{
    uint32_t *row = judge->expected.pixels;
    for (uint64_t number = 0; number < PNL_MOVING_FRAMES; number++) {
        struct pnl_painter painter = pnl_painter_start(judge->setup->content, frame->width,
                                                       frame->height, frame->bpc, number);
        pnl_painter_line(&painter, row);
        if (memcmp(row, frame->pixels, (size_t)frame->width * sizeof *row) == 0)
            return number;
    }
    return 0;
}

static bool draw_difference(struct pnl_picture_judge *judge, const struct pnl_picture *frame)
{
    if (!pnl_picture_init(&judge->difference, frame->width, frame->height, 8, NULL))
        return false;
    for (size_t i = 0; i < pixel_count(frame); i++) {
        const uint32_t pixel = pnl_pixel_change_depth(frame->pixels[i], frame->bpc, 8);
        const unsigned dim =
            (pnl_channel(pixel, 0) + pnl_channel(pixel, 1) + pnl_channel(pixel, 2)) / 9;
        judge->difference.pixels[i] = frame->pixels[i] == judge->expected.pixels[i]
                                          ? pnl_rgb(dim, dim, dim)
                                          : pnl_rgb(255, 0, 0);
    }
    return true;
}

/* A frame of another size has its own finding already. */
static bool has_expected_size(const struct pnl_vpanel_setup *setup, const struct pnl_picture *frame)
{
    const struct pnl_mode *modes = setup->mode    ? setup->mode
                                   : setup->panel ? setup->panel->modes
                                                  : NULL;
    for (unsigned i = 0; modes && i < (setup->mode ? 1 : setup->panel->mode_count); i++)
        if (modes[i].h.active == frame->width && modes[i].v.active == frame->height)
            return true;
    return !modes;
}

bool pnl_picture_judge_frame(struct pnl_picture_judge *judge, uint64_t index,
                             const struct pnl_picture *frame, int64_t time_ps)
{
    const struct pnl_vpanel_setup *setup = judge->setup;
    struct pnl_picture *expected = &judge->expected;
    if (!setup->content || setup->no_colour || !has_expected_size(setup, frame))
        return true;
    if (!expected->pixels &&
        !pnl_picture_init(expected, frame->width, frame->height, frame->bpc, NULL))
        return false;
    if (expected->width != frame->width || expected->height != frame->height)
        return true;

    if (index == 0 && setup->content->pattern == PNL_PATTERN_MOVING && !setup->starts_with_frame)
        judge->first_frame = find_moving_frame(judge, frame);
    pnl_content_draw(setup->content, judge->first_frame + index, expected);
    if (same_pixels(frame, expected))
        return true;
    if (judge->wrong_frames++ >= FRAMES_DIAGNOSED) {
        judge->findings.items[judge->findings.count - 1].count++;
        return true;
    }
    const struct pnl_mixup_case mixup = {setup, frame, expected, judge->first_frame + index,
                                         time_ps};
    return pnl_mixups_explain(&mixup, &judge->findings) &&
           (judge->difference.pixels || draw_difference(judge, frame));
}

void pnl_picture_judge_free(struct pnl_picture_judge *judge)
{
    pnl_picture_free(&judge->expected);
    pnl_picture_free(&judge->difference);
}
