/* pnl_axis_video equals its twin on every edge, shows a stream that stalls at random, flags each
 * fault, and is whole again in the next frame. */
#include <stdlib.h>

#include "axis/axis_video.h"
#include "shim.h"
#include "testing.h"

enum { WIDTH = 12, HEIGHT = 5, HTOTAL = 30, VTOTAL = 12, FRAMES = 6, SPOILT = 2 };
enum { UNDERFLOW = 4, EARLY = 2, LATE = 1 };
enum fault { NONE, STARVED, SHORT_LINE, LONG_LINE, SHORT_FRAME, LONG_FRAME, NO_TUSER, STRAY_TUSER };

struct run {
    uint64_t seed;
    unsigned variant; /* Which instance of the bench. */
    enum fault fault;
    struct pnl_axis_video twin;
    struct pnl_axis_video_in in;
    int frame, x, y, pause; /* Of the stream's next beat. */
    int clock;              /* Of pixels; the first frame starts at 0. */
    unsigned flags[FRAMES], wrong[FRAMES], black[FRAMES];
};

static unsigned colour_at(const struct run *r, int frame, int x, int y, unsigned channel)
{
    const uint32_t place = (uint32_t)(((frame * 16 + y) * 16 + x) * 3) + channel;
    return (place * 2654435761U >> (32 - r->twin.bpc)) | 1U << (r->twin.bpc - 1);
}

/* Bit by bit: the top bits first, and again where the link has more. */
static uint32_t expected_pixel(const struct run *r, int frame, int x, int y)
{
    uint32_t pixel = 0;
    for (unsigned channel = 0; channel < 3; channel++)
        for (unsigned bit = 0; bit < r->in.bpc; bit++)
            pixel |=
                (colour_at(r, frame, x, y, channel) >> (r->twin.bpc - 1 - bit % r->twin.bpc) & 1)
                << (10 * (2 - channel) + r->in.bpc - 1 - bit);
    return pixel;
}

static void offer_next_beat(struct run *r)
{
    const enum fault fault = r->frame == SPOILT ? r->fault : NONE;
    const int width = WIDTH + (r->y == 1) * ((fault == LONG_LINE) - (fault == SHORT_LINE));
    const int height = HEIGHT + (fault == LONG_FRAME) - (fault == SHORT_FRAME);
    const unsigned bpc = r->twin.bpc, green = colour_at(r, r->frame, r->x, r->y, 1),
                   blue = colour_at(r, r->frame, r->x, r->y, 2);
    r->in.valid = true;
    r->in.beat = (struct pnl_axis_beat){
        colour_at(r, r->frame, r->x, r->y, 0) << 2 * bpc |
            (r->twin.rgb_order ? green << bpc | blue : blue << bpc | green),
        r->x == 0 && r->y == 0 ? fault != NO_TUSER : fault == STRAY_TUSER && r->y == 3 && r->x == 4,
        r->x == width - 1};
    if (fault == STARVED && r->y == 3 && r->x == 0)
        r->pause = -1;
    r->x = (r->x + 1) % width;
    r->y = (r->y + !r->x) % height;
    r->frame += !r->x && !r->y;
}

/* A beat that is offered stays until it is taken. A pause lasts until the display's frame ends. */
static void step_stream(struct run *r, bool was_ready)
{
    r->in.valid &= !was_ready;
    if (r->pause && r->clock >= (SPOILT * VTOTAL + HEIGHT) * HTOTAL)
        r->pause = 0;
    if (!r->in.valid && !r->pause && random_between(&r->seed, 0, 3))
        offer_next_beat(r);
}

static void step_display(struct run *r)
{
    const int frame = r->clock / (HTOTAL * VTOTAL);
    if (r->clock >= 0) {
        r->flags[frame] |= (unsigned)(r->twin.underflow << 2 | r->twin.early << 1 | r->twin.late);
        r->black[frame] += r->in.request && !r->twin.pixel;
        r->wrong[frame] += r->in.request
                               ? r->twin.pixel != expected_pixel(r, frame, r->in.x, r->in.y)
                               : r->twin.pixel != 0;
    }
    r->clock++;
    r->in.x = (uint16_t)(r->clock % HTOTAL);
    r->in.y = (uint16_t)(r->clock / HTOTAL % VTOTAL & 0xFFFF);
    r->in.request = r->clock >= 0 && r->in.x < WIDTH && r->in.y < HEIGHT;
}

static void clock_both(struct run *r, bool stream_edge, bool pixel_edge, bool compared)
{
    const struct pnl_axis_video_in *in = &r->in;
    const struct pnl_axis_video *a = &r->twin;
    const uint64_t near = (uint64_t)in->rst << 63 | (uint64_t)in->hactive << 35 | in->beat.data |
                          (uint64_t)(in->valid | in->beat.user << 1 | in->beat.last << 2) << 32;
    const uint64_t far = (uint64_t)(in->pix_rst << 1 | in->request) << 62 |
                         (uint64_t)in->bpc << 48 | (uint64_t)in->vactive << 32 |
                         (uint64_t)in->y << 16 | in->x;
    const uint64_t rtl = parts_clock(stream_edge, near, pixel_edge, far)[PART_AXIS + r->variant];
    pnl_axis_video_tick(&r->twin, in, stream_edge, pixel_edge);
    const int levels =
        pnl_axis_video_ready(a) << 4 | a->locked << 3 | a->underflow << 2 | a->early << 1 | a->late;
    if (compared)
        assert_int_equal(rtl, (uint64_t)levels << 32 | a->pixel);
}

static struct run *start(int seed, enum fault fault)
{
    struct run *r = calloc(1, sizeof *r);
    r->seed = (uint64_t)seed;
    r->variant = (unsigned)seed % 2;
    r->fault = fault;
    r->twin.bpc = 8 + 2 * r->variant;
    r->twin.depth_log2 = 5 + r->variant;
    r->twin.rgb_order = r->variant;
    r->in = (struct pnl_axis_video_in){
        .rst = true, .bpc = 6 + 2 * ((unsigned)seed % 3), .hactive = WIDTH, .vactive = HEIGHT};
    parts_restart(seed);
    for (int i = 0; i < 2; i++)
        clock_both(r, true, true, false);
    r->in.rst = false;
    return r;
}

/* The stream's clock is 0.8 to 3 times the pixel clock. */
static struct run *show_frames(int seed, enum fault fault)
{
    struct run *r = start(seed, fault);
    const int period = random_between(&r->seed, 4, 15);
    r->clock = -100;
    for (int step = 0; r->clock < FRAMES * HTOTAL * VTOTAL; step++) {
        const bool stream_edge = step % period == 0, pixel_edge = step % 12 == 0;
        const bool was_ready = pnl_axis_video_ready(&r->twin);
        if (stream_edge || pixel_edge)
            clock_both(r, stream_edge, pixel_edge, true);
        if (stream_edge)
            step_stream(r, was_ready);
        if (pixel_edge)
            step_display(r);
    }
    return r;
}

TEST(a_stream_that_stalls_at_random_is_shown_whole)
{
    for (int seed = 1; seed <= 30; seed++) {
        struct run *r = show_frames(seed, NONE);
        for (int frame = 0; frame < FRAMES; frame++)
            assert_int_equal(r->wrong[frame] + r->flags[frame], 0);
        free(r);
    }
}

TEST(each_fault_is_flagged_and_the_next_frame_is_whole)
{
    static const struct {
        enum fault fault;
        unsigned flags, black;
    } cases[] = {{STARVED, UNDERFLOW, 2 * WIDTH - 1},
                 {SHORT_LINE, EARLY, 3 * WIDTH + 1},
                 {LONG_LINE, LATE, 3 * WIDTH},
                 {SHORT_FRAME, EARLY, WIDTH},
                 {LONG_FRAME, LATE, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (int seed = 1; seed <= 12; seed++) {
            struct run *r = show_frames(seed, cases[i].fault);
            for (int frame = 0; frame < FRAMES; frame++) {
                assert_int_equal(r->flags[frame], frame == SPOILT ? cases[i].flags : 0);
                assert_int_equal(r->black[frame], frame == SPOILT ? cases[i].black : 0);
                assert_int_equal(r->wrong[frame], r->black[frame]);
            }
            free(r);
        }
}

/* A lost or stray tuser changes which of the stream's frames is shown when. */
TEST(a_wrong_tuser_is_flagged_and_the_picture_comes_back)
{
    for (int seed = 1; seed <= 12; seed++) {
        struct run *lost = show_frames(seed, NO_TUSER), *stray = show_frames(seed, STRAY_TUSER);
        assert_int_equal(lost->flags[SPOILT - 1], LATE);
        assert_int_equal(stray->flags[SPOILT], EARLY);
        assert_int_equal(lost->flags[SPOILT + 1] + lost->black[SPOILT + 1], 0);
        assert_int_equal(stray->flags[SPOILT + 2] + stray->black[SPOILT + 2], 0);
        free(lost);
        free(stray);
    }
}

/* The first or the last of `size`, or one bit away from it. */
static uint16_t draw_place(struct run *r, bool last, uint16_t size)
{
    const int32_t bit = random_between(&r->seed, 0, 63);
    return (uint16_t)((last ? size - 1 : 0) ^ (bit < 16 ? 1 << bit : 0));
}

static uint16_t draw_size(struct run *r)
{
    const int32_t power = 1 << random_between(&r->seed, 0, 15);
    return (uint16_t)(power +
                      random_between(&r->seed, 0, 1) * random_between(&r->seed, 0, power - 1));
}

TEST(the_twins_agree_on_any_inputs)
{
    for (int seed = 1; seed <= 20; seed++) {
        struct run *r = start(seed, NONE);
        for (int i = 0; i < 10000; i++) {
            const int32_t bits = random_between(&r->seed, 0, 0xffff), rare = bits >> 8;
            r->in.rst = rare == 0;
            r->in.pix_rst = rare == 1;
            r->in.valid = bits & 1;
            r->in.request = bits & 2;
            r->in.hactive = draw_size(r);
            r->in.vactive = draw_size(r);
            r->in.x = draw_place(r, bits & 4, r->in.hactive);
            r->in.y = draw_place(r, bits & 8, r->in.vactive);
            r->in.beat = (struct pnl_axis_beat){(uint32_t)random_between(&r->seed, 0, 0x3fffffff),
                                                rare % 3 == 0, bits & 16};
            clock_both(r, bits & 32, bits & 64, true);
        }
        free(r);
    }
}

RUN_TESTS(T(a_stream_that_stalls_at_random_is_shown_whole),
          T(each_fault_is_flagged_and_the_next_frame_is_whole),
          T(a_wrong_tuser_is_flagged_and_the_picture_comes_back), T(the_twins_agree_on_any_inputs))
