#include "picture.h"

#include <string.h>

#include "base/text.h"
#include "mixups.h"

enum { FRAMES_DIAGNOSED = 3 };

static bool is_moving(const struct pnl_picture_judge *judge)
{
    return judge->setup->content->pattern == PNL_PATTERN_MOVING;
}

/* The bits of a channel that both the design's inputs and its pins have. */
static unsigned bits_carried(const struct pnl_vpanel_setup *setup, unsigned channel, unsigned bpc)
{
    const unsigned pins = setup->colour_bits[channel], sent = setup->sent.bits[channel];
    const unsigned bits = pins && pins < bpc ? pins : bpc;
    return sent && sent < bits ? sent : bits;
}

/* Changes pixels to the depth `bpc`. A channel that carries fewer bits shows those, repeated. */
static void keep_carried_bits(const struct pnl_vpanel_setup *setup, uint32_t *pixels, size_t count,
                              unsigned from_bpc, unsigned bpc)
{
    for (unsigned channel = 0; channel < 3; channel++) {
        const unsigned bits = bits_carried(setup, channel, bpc), shift = 20 - 10 * channel;
        for (size_t i = 0; (bits < bpc || from_bpc != bpc) && i < count; i++) {
            const unsigned top = pnl_change_depth(pnl_channel(pixels[i], channel), from_bpc, bits);
            pixels[i] = (pixels[i] & ~(0x3ffU << shift)) | pnl_change_depth(top, bits, bpc)
                                                               << shift;
        }
    }
}

static unsigned drawn_bpc(const struct pnl_vpanel_setup *setup, unsigned bpc)
{
    return setup->sent.bpc ? setup->sent.bpc : bpc;
}

static void draw_expected(struct pnl_picture_judge *judge, uint64_t number)
{
    struct pnl_picture drawn = judge->expected;
    if (judge->drawn && !is_moving(judge))
        return;
    judge->drawn = true;
    drawn.bpc = drawn_bpc(judge->setup, drawn.bpc);
    pnl_content_draw(judge->setup->content, number, &drawn);
    keep_carried_bits(judge->setup, drawn.pixels, pnl_pixel_count(&drawn), drawn.bpc,
                      judge->expected.bpc);
}

/* A design may fill the bits that it was not sent in any way, so they are replaced in a copy.
 * `more_pixels` follow the picture, in a line that is not finished. */
static struct pnl_picture without_unsent_bits(struct pnl_picture_judge *judge,
                                              const struct pnl_picture *seen, int32_t more_pixels)
{
    const unsigned *sent = judge->setup->sent.bits;
    const size_t count = pnl_pixel_count(seen) + (size_t)more_pixels;
    struct pnl_picture copy = *seen;
    if (!judge->setup->sent.bpc ||
        (sent[0] >= seen->bpc && sent[1] >= seen->bpc && sent[2] >= seen->bpc))
        return copy;
    pnl_picture_free(&judge->top_bits);
    if (!pnl_picture_init(&judge->top_bits, seen->width, seen->height + 1, seen->bpc, NULL)) {
        judge->out_of_memory = true;
        return copy;
    }
    judge->top_bits_of = seen->pixels;
    copy.pixels = memcpy(judge->top_bits.pixels, seen->pixels, count * sizeof *copy.pixels);
    keep_carried_bits(judge->setup, copy.pixels, count, copy.bpc, copy.bpc);
    return copy;
}

/* A dump may begin at any frame of the moving pattern. */
static uint64_t find_moving_frame(struct pnl_picture_judge *judge, const struct pnl_picture *frame)
{
    uint32_t *row = judge->expected.pixels;
    const unsigned bpc = drawn_bpc(judge->setup, frame->bpc);
    for (uint64_t number = 0; number < PNL_MOVING_FRAMES; number++) {
        struct pnl_painter painter =
            pnl_painter_start(judge->setup->content, frame->width, frame->height, bpc, number);
        pnl_painter_line(&painter, row);
        keep_carried_bits(judge->setup, row, (size_t)frame->width, bpc, frame->bpc);
        if (memcmp(row, frame->pixels, (size_t)frame->width * sizeof *row) == 0)
            return number;
    }
    return 0;
}

/* Allocates the expected picture. False for a size unlike the mode's or the first frame's, which
 * has its own finding. A `height` of 0 means the mode's. */
static bool prepare(struct pnl_picture_judge *judge, const struct pnl_picture *seen, int32_t height)
{
    const struct pnl_modes modes = pnl_setup_modes(judge->setup);
    struct pnl_picture *expected = &judge->expected;
    int32_t fitting = modes.count ? 0 : height;
    if (!judge->setup->content || judge->setup->no_colour)
        return false;
    if (expected->pixels && (!height || judge->knows_first_frame))
        return expected->width == seen->width && (!height || expected->height == height);
    for (unsigned i = 0; !fitting && i < modes.count; i++) {
        const struct pnl_mode *mode = &modes.items[i];
        fitting = mode->h.active == seen->width && (!height || mode->v.active == height)
                      ? mode->v.active
                      : 0;
    }
    if (!fitting)
        return false;
    pnl_picture_free(expected);
    judge->drawn = false;
    judge->out_of_memory |= !pnl_picture_init(expected, seen->width, fitting, seen->bpc, NULL);
    return expected->pixels;
}

static void keep_copy(struct pnl_picture_judge *judge, struct pnl_picture *copy,
                      const struct pnl_picture *picture)
{
    if (pnl_picture_init(copy, picture->width, picture->height, picture->bpc, NULL))
        memcpy(copy->pixels, picture->pixels, pnl_pixel_count(picture) * sizeof *copy->pixels);
    else
        judge->out_of_memory = true;
}

/* The index of the first wrong pixel, or of the last if there is none. */
static size_t first_difference(const struct pnl_picture *seen, const uint32_t *expected)
{
    size_t pixel = 0;
    while (pixel + 1 < pnl_pixel_count(seen) && seen->pixels[pixel] == expected[pixel])
        pixel++;
    return pixel;
}

/* The raster's field that holds these pixels. */
static const struct pnl_field *field_of(const struct pnl_picture_judge *judge,
                                        const struct pnl_picture *seen)
{
    const struct pnl_raster *raster = judge->raster;
    const uint32_t *pixels =
        seen->pixels == judge->top_bits.pixels ? judge->top_bits_of : seen->pixels;
    return pixels == raster->first.picture.pixels ? &raster->first : &raster->field;
}

/* The raster's clock at a pixel. */
static int64_t clock_at(const struct pnl_picture_judge *judge, const struct pnl_picture *seen,
                        size_t pixel)
{
    return field_of(judge, seen)->start_at +
           (int64_t)pixel / seen->width * judge->raster->hints.line_clocks +
           (int64_t)pixel % seen->width;
}

static int64_t time_at(const struct pnl_picture_judge *judge, const struct pnl_picture *seen,
                       int64_t clock)
{
    const struct pnl_field *field = field_of(judge, seen);
    const int64_t clocks = (field->lines - 1) * judge->raster->hints.line_clocks + seen->width;
    if (field->start_ps < 0 || field->lines < 1)
        return field->start_ps;
    return field->start_ps + (int64_t)pnl_scale((uint64_t)(clock - field->start_at),
                                                (uint64_t)(field->end_ps - field->start_ps),
                                                (uint64_t)clocks);
}

static struct pnl_lane_sighting sighting_at(const struct pnl_picture_judge *judge,
                                            const struct pnl_picture *seen, size_t pixel)
{
    const int64_t at = clock_at(judge, seen, pixel);
    return (struct pnl_lane_sighting){.at = at, .time_ps = time_at(judge, seen, at)};
}

/* Keeps the first sighting of each kind. Returns whether this one makes a finding. */
static bool sight_lanes(struct pnl_picture_judge *judge, const struct pnl_picture *seen,
                        const struct pnl_picture *wanted)
{
    const bool expected = judge->setup->content;
    const struct pnl_lane_faults faults =
        pnl_lane_faults_find(&judge->setup->link.lvds, seen, wanted);
    const bool idle = expected && (faults.low || faults.high);
    struct pnl_lane_sighting *kept = idle ? &judge->idle : &judge->shifted;
    if (!idle && !faults.shifted)
        return false;
    if (!kept->certain) {
        const bool from_tail = faults.throughout && judge->tail.at;
        *kept = from_tail ? judge->tail : sighting_at(judge, seen, faults.from);
        kept->faults = faults;
        kept->in_mid_run = !expected || judge->was_right || from_tail || !faults.throughout;
        kept->certain = expected || faults.spills;
    } else if (kept->faults.by == faults.by) {
        kept->faults.shifted |= faults.shifted;
    }
    return idle || kept->in_mid_run;
}

/* The first part of a frame is judged after the first whole one, and may show that the lanes were
 * right before. */
static void look_back(struct pnl_picture_judge *judge, const struct pnl_picture *lines, int32_t top)
{
    struct pnl_picture expected = *lines;
    expected.pixels = pnl_picture_row(&judge->expected, top);
    const struct pnl_lane_faults faults =
        pnl_lane_faults_find(&judge->setup->link.lvds, lines, &expected);
    const size_t first_wrong = first_difference(lines, expected.pixels);
    if (faults.shifted ? faults.throughout : first_wrong < (size_t)lines->width)
        return;
    if (faults.shifted) {
        const struct pnl_lane_sighting earlier = sighting_at(judge, lines, faults.from);
        judge->shifted.at = earlier.at;
        judge->shifted.time_ps = earlier.time_ps;
    }
    judge->shifted.in_mid_run = true;
}

/* With no expected picture, a still one shows a slip against the frame before. Returns whether
 * they differ. */
static bool compare_with_previous(struct pnl_picture_judge *judge, const struct pnl_picture *seen)
{
    const struct pnl_picture *previous = &judge->previous;
    if (!previous->pixels || previous->width != seen->width || previous->height < seen->height ||
        memcmp(seen->pixels, previous->pixels, pnl_pixel_count(seen) * sizeof *seen->pixels) == 0)
        return false;
    if (!judge->shifted.certain)
        sight_lanes(judge, seen, previous);
    return true;
}

static void follow_frames(struct pnl_picture_judge *judge, const struct pnl_picture *frame)
{
    const bool differs = compare_with_previous(judge, frame);
    judge->previous_is_old = differs && !judge->previous_is_old;
    if (judge->previous_is_old || (!differs && judge->previous.height == frame->height))
        return;
    pnl_picture_free(&judge->previous);
    keep_copy(judge, &judge->previous, frame);
}

/* Notes where the findings from `first` on begin. */
static void place_findings(struct pnl_picture_judge *judge, size_t first,
                           const struct pnl_picture *seen, int32_t top)
{
    const size_t pixel = first_difference(seen, pnl_picture_row(&judge->expected, top));
    const bool at_end = pixel + (size_t)seen->width >= pnl_pixel_count(seen);
    for (size_t i = first; i < judge->findings.count; i++)
        judge->wrong_from[i] = clock_at(judge, seen, pixel);
    judge->tail = at_end ? sighting_at(judge, seen, pixel) : (struct pnl_lane_sighting){0};
}

/* `place` says which frame or lines these are. A start-up is not blamed on lanes. */
static void diagnose(struct pnl_picture_judge *judge, const struct pnl_picture *seen,
                     struct pnl_difference place, uint64_t number, int64_t time_ps, bool start_up,
                     struct pnl_findings *findings)
{
    struct pnl_picture expected = *seen;
    expected.pixels = pnl_picture_row(&judge->expected, place.top);
    const struct pnl_mixup_case mixup = {judge->setup,           seen,   &expected, place.top,
                                         judge->expected.height, number, time_ps};
    if (start_up || judge->setup->link.kind != PNL_LINK_LVDS ||
        !sight_lanes(judge, seen, &expected))
        judge->out_of_memory |= !pnl_mixups_explain(&mixup, findings);
    if (judge->difference.received.pixels)
        return;
    judge->difference = place;
    keep_copy(judge, &judge->difference.expected, &expected);
    keep_copy(judge, &judge->difference.received, seen);
}

bool pnl_picture_judge_frame(struct pnl_picture_judge *judge, uint64_t index,
                             const struct pnl_picture *frame, int64_t time_ps)
{
    const size_t known = judge->findings.count;
    if (!judge->setup->content && judge->setup->link.kind == PNL_LINK_LVDS)
        follow_frames(judge, frame);
    if (!prepare(judge, frame, frame->height))
        return true;
    const struct pnl_picture compared = without_unsent_bits(judge, frame, 0);
    frame = &compared;
    if (!judge->knows_first_frame && is_moving(judge) && !judge->setup->starts_with_frame)
        judge->first_frame =
            find_moving_frame(judge, frame) + PNL_MOVING_FRAMES - index % PNL_MOVING_FRAMES;
    draw_expected(judge, judge->first_frame + index);
    judge->knows_first_frame = judge->compared = true;
    if (memcmp(frame->pixels, judge->expected.pixels,
               pnl_pixel_count(frame) * sizeof *frame->pixels) == 0) {
        judge->was_right = true;
        judge->tail.at = 0;
        return true;
    }
    if (judge->wrong_frames++ < FRAMES_DIAGNOSED || judge->setup->diagnose_all)
        diagnose(judge, frame, (struct pnl_difference){.whole = true, .frame = index},
                 judge->first_frame + index, time_ps, false, &judge->findings);
    else if (judge->findings.count)
        judge->findings.items[judge->findings.count - 1].count++;
    place_findings(judge, known, frame, 0);
    if (judge->setup->diagnose_all && !is_moving(judge)) {
        pnl_picture_free(&judge->last_wrong);
        keep_copy(judge, &judge->last_wrong, frame);
    }
    return false;
}

static size_t count_wrong(const struct pnl_picture_judge *judge, const struct pnl_part *part,
                          int32_t top, size_t enough)
{
    const uint32_t *expected = pnl_picture_row(&judge->expected, top);
    const size_t count = pnl_pixel_count(&part->lines) + (size_t)part->more_pixels;
    size_t wrong = 0;
    for (size_t i = 0; i < count && wrong < enough; i++)
        wrong += part->lines.pixels[i] != expected[i];
    return wrong;
}

struct fit {
    size_t wrong;
    int32_t top;
    uint64_t number;
};

/* Finds the position and frame number that best match some lines. */
static struct fit best_fit(struct pnl_picture_judge *judge, const struct pnl_part *part,
                           int32_t lowest_top)
{
    const bool any_frame = is_moving(judge) && !judge->knows_first_frame;
    const uint64_t due = judge->first_frame + (uint64_t)(PNL_MOVING_FRAMES + part->frame);
    struct fit best = {SIZE_MAX, 0, due};
    for (uint64_t number = due; number < due + (any_frame ? PNL_MOVING_FRAMES : 1) && best.wrong;
         number++) {
        draw_expected(judge, number);
        for (int32_t top = part->place == PNL_PART_BOTTOM ? lowest_top : 0;
             top <= (part->place == PNL_PART_TOP ? 0 : lowest_top) && best.wrong; top++) {
            const size_t wrong = count_wrong(judge, part, top, best.wrong);
            best = wrong < best.wrong ? (struct fit){wrong, top, number} : best;
        }
    }
    if (any_frame && best.wrong)
        draw_expected(judge, best.number);
    return best;
}

/* A few lines may not tell their fault from another. So after wrong frames, a part counts only if
 * it is no part of the last of those. */
static bool shows_new_fault(const struct pnl_picture_judge *judge, const struct pnl_part *part)
{
    const struct pnl_picture *known = &judge->last_wrong;
    const size_t pixels = pnl_pixel_count(&part->lines) + (size_t)part->more_pixels;
    if (!known->pixels || known->width != part->lines.width)
        return false;
    for (size_t at = 0; at + pixels <= pnl_pixel_count(known); at += (size_t)known->width)
        if (memcmp(known->pixels + at, part->lines.pixels, pixels * sizeof *known->pixels) == 0)
            return false;
    return true;
}

void pnl_picture_judge_part(struct pnl_picture_judge *judge, const struct pnl_part *part)
{
    struct pnl_picture lines = part->lines;
    const size_t known = judge->findings.count;
    if (part->place == PNL_PART_TOP)
        compare_with_previous(judge, &lines);
    if (!prepare(judge, &lines, 0) || lines.height + !!part->more_pixels > judge->expected.height)
        return;
    struct pnl_part compared = *part;
    lines = compared.lines = without_unsent_bits(judge, &lines, part->more_pixels);
    part = &compared;
    const struct fit fit =
        best_fit(judge, part, judge->expected.height - lines.height - !!part->more_pixels);
    judge->compared = true;
    if (part->place == PNL_PART_BOTTOM && judge->shifted.faults.shifted)
        look_back(judge, &lines, fit.top);
    if (!fit.wrong || (judge->wrong_frames && !shows_new_fault(judge, part)))
        return;
    /* Fill the rest of an unfinished line with the expected pixels. */
    const size_t whole = pnl_pixel_count(&lines), begun = whole + (size_t)part->more_pixels;
    const uint32_t *expected = pnl_picture_row(&judge->expected, fit.top);
    if (memcmp(lines.pixels, expected, whole * sizeof *expected) == 0) {
        lines.height++;
        memcpy(lines.pixels + begun, expected + begun,
               (pnl_pixel_count(&lines) - begun) * sizeof *expected);
    }
    /* A design that starts in mid-frame may have nothing to show before its first whole one. */
    const bool start_up = part->place == PNL_PART_BOTTOM && judge->knows_first_frame;
    struct pnl_findings found = {0};
    diagnose(judge, &lines, (struct pnl_difference){.top = fit.top}, fit.number, part->time_ps,
             start_up, &found);
    for (struct pnl_finding *f = found.items; f < found.items + found.count; f++) {
        pnl_append(f->message, sizeof f->message, " This is in %s.",
                   start_up ? "the part of a frame that comes before the first whole one"
                            : "an unfinished frame");
        f->severity = start_up ? PNL_WARNING : f->severity;
        if (!pnl_findings_cover(&judge->findings, f))
            pnl_findings_put(&judge->findings, f);
    }
    place_findings(judge, known, &lines, fit.top);
}

void pnl_picture_judge_free(struct pnl_picture_judge *judge)
{
    pnl_picture_free(&judge->expected);
    pnl_picture_free(&judge->top_bits);
    pnl_picture_free(&judge->previous);
    pnl_picture_free(&judge->last_wrong);
    pnl_picture_free(&judge->difference.expected);
    pnl_picture_free(&judge->difference.received);
}
