/* The blocks on the pixels' way, each alone against its twin, with modes and values of any size. */
#include "block_steps.h"
#include "cdc/fifo_core.h"
#include "edp/attributes.h"
#include "edp/mvid.h"
#include "shim.h"
#include "video/video.h"

#define AXIS_WORDS(a)                                                                              \
    (uint32_t)(a).active, (uint32_t)(a).front, (uint32_t)(a).sync, (uint32_t)(a).back,             \
        (a).polarity != PNL_ACTIVE_HIGH

static struct pnl_axis draw_axis(void)
{
    for (;;) {
        const struct pnl_axis axis = {(int32_t)draw_any_size(16), (int32_t)draw_any_size(16),
                                      (int32_t)draw_any_size(16), (int32_t)draw_any_size(16),
                                      (enum pnl_polarity)draw_up_to(2)};
        const int32_t total = pnl_axis_total(&axis);
        if (axis.active && total > axis.active && total <= UINT16_MAX)
            return axis;
    }
}

static void draw_mode(struct pnl_mode *mode)
{
    const struct pnl_axis h = mode->h = draw_axis();
    mode->v = draw_axis();
    mode->vs_phase =
        one_in(2) ? 0 : (int32_t)draw_up_to((uint32_t)(pnl_axis_total(&h) - h.active)) - h.front;
    mode->de_active_low = one_in(2);
}

/* Towards the nearest of the marks that is not behind. */
static uint16_t skip_towards(uint16_t now, const uint16_t *marks, size_t count)
{
    uint16_t nearest = UINT16_MAX;
    for (size_t i = 0; i < count; i++)
        nearest = marks[i] >= now && marks[i] < nearest ? marks[i] : nearest;
    return (uint16_t)draw_skip(now, nearest);
}

static uint32_t skip_ramp(struct pnl_ramp *ramp)
{
    const uint32_t skipped =
        ramp->error < 0 && one_in(2) ? draw_skip(0, (uint32_t)-ramp->error) : 0;
    ramp->error += (int32_t)skipped;
    return skipped;
}

static void skip_video(struct pnl_video *video)
{
    struct pnl_timing *t = &video->timing;
    const uint16_t columns[] = {t->x_before_front, t->x_before_sync, t->x_before_back,
                                t->x_before_last, t->x_before_vs};
    const uint16_t rows[] = {t->y_before_front, t->vs_start, t->vs_end, t->y_before_last};
    if (!t->counting || !t->x_count || t->x_last)
        return;
    const uint16_t x = skip_towards(t->x_count, columns, PNL_COUNT(columns)),
                   y = t->y_last || !one_in(4) ? 0
                                               : skip_towards(t->y_count, rows, PNL_COUNT(rows));
    struct pnl_pattern *p = &video->pattern;
    block_skip(WORDS(x, y, skip_ramp(&p->bar), skip_ramp(&p->shade), skip_ramp(&p->band)));
    t->x_count = (uint16_t)(t->x_count + x);
    t->y_count = (uint16_t)(t->y_count + y);
}

TEST(video_has_any_mode_and_picture)
{
    struct pnl_video twin = {0};
    struct pnl_video_in in = {.rst = true, .picture.bpc = 8};
    struct pnl_pattern_in *picture = &in.picture;
    unsigned frames = 0;
    block_start(BLOCK_VIDEO, 1);
    draw_mode(&in.mode);
    for (int i = 0; i < 1500000; i++) {
        const struct pnl_video_marks *pins = &twin.pins;
        block_step(WORDS(AXIS_WORDS(in.mode.h), AXIS_WORDS(in.mode.v), (uint32_t)in.mode.vs_phase,
                         in.mode.de_active_low, in.rst, in.run, picture->pattern, picture->bpc,
                         picture->seed, picture->colour, picture->pixel),
                   WORDS(twin.timing.active, twin.timing.x, twin.timing.y, pins->de, pins->hs,
                         pins->vs, twin.pattern.rgb, pins->running, pins->active, pins->line_start,
                         pins->last_line),
                   11);
        pnl_video_tick(&twin, &in);
        frames += twin.timing.frame_start;
        in.rst = one_in(5000);
        in.run = !one_in(4);
        picture->pixel = draw_bits(30);
        if (in.rst || one_in(100)) {
            draw_mode(&in.mode);
            picture->bpc = in.rst ? 6 + 2 * draw_up_to(2) : picture->bpc;
            picture->pattern = (enum pnl_pattern_kind)(one_in(4) ? 0 : draw_bits(4));
            picture->seed = draw_bits(30);
            picture->colour = draw_bits(30);
        }
        if (one_in(2))
            skip_video(&twin);
    }
    assert_true(frames > 500);
}

TEST(a_ramp_has_any_length_and_may_pause)
{
    block_start(BLOCK_VIDEO, 1);
    parts_restart(1);
    for (int line = 0; line < 1000; line++) {
        struct pnl_ramp twin = {0};
        const uint32_t steps = draw_any_size(11);
        uint32_t length = draw_any_size(16);
        for (uint32_t i = 0, clocks = 20 + draw_any_size(12); i < clocks; i++) {
            const bool advance = !one_in(4);
            length = line % 2 && one_in(10) ? draw_any_size(16) : length;
            const uint64_t in = (uint64_t)(!i << 1 | advance) << 62 | steps << 16 | length;
            pnl_ramp_tick(&twin, !i, advance, (int32_t)steps, (int32_t)length);
            assert_int_equal(parts_clock(false, 0, true, in)[PART_RAMPS],
                             twin.level % 8 << 10 | twin.level);
        }
    }
}

TEST(the_msa_describes_any_mode)
{
    struct pnl_edp_attributes a = {0};
    struct pnl_mode mode = {0};
    block_start(BLOCK_ATTRIBUTES, 1);
    for (int i = 0; i < 30000; i++) {
        const struct pnl_edp_format format = {.lanes = 1U << draw_up_to(2),
                                              .measured_mvid = one_in(2)};
        const unsigned bpc = 6 + 2 * draw_up_to(2);
        const bool load = i < 2 || !one_in(4);
        draw_mode(&mode);
        block_step(WORDS(AXIS_WORDS(mode.h), AXIS_WORDS(mode.v), load, format.lanes, bpc,
                         !format.measured_mvid),
                   WORDS(MSA_WORDS(&a), a.groups, a.line_bytes), i < 2 ? 7 : 8);
        if (load)
            pnl_edp_attributes_load(&a, &mode, &format, bpc);
    }
}

TEST(the_fifo_runs_full_and_dry)
{
    static struct pnl_fifo_core twin;
    const struct pnl_fifo_port still = {0};
    block_start(BLOCK_FIFO, 1);
    for (int i = 0; i < 60000; i++) {
        const struct pnl_fifo_entry in = {
            {draw_bits(30), draw_bits(30), draw_bits(30), draw_bits(30)}};
        const bool rst = i % 1500 < 2, fills = i / 500 % 2, write = fills || one_in(3),
                   read = !fills || one_in(3);
        const struct pnl_fifo_entry out = pnl_fifo_core_data(&twin);
        block_step(WORDS(rst, write, read, in.lanes[0], in.lanes[1], in.lanes[2], in.lanes[3]),
                   WORDS(out.lanes[0], out.lanes[1], out.lanes[2], out.lanes[3], twin.overflow,
                         twin.underflow),
                   6);
        pnl_fifo_core_tick(&twin, still, (struct pnl_fifo_port){true, rst, read}, &in);
        for (uint32_t edges = rst ? 1 : draw_up_to(2); edges--;) {
            block_skip(WORDS(0));
            pnl_fifo_core_tick(&twin, (struct pnl_fifo_port){true, rst, write}, still, &in);
        }
    }
}

TEST(mvid_is_counted_at_any_ratio_and_is_nominal_until_then)
{
    enum { WINDOW = 16384 };
    struct pnl_edp_mvid twin = {0};
    uint32_t most_edges = 0;
    block_start(BLOCK_MVID, 1);
    for (int i = 0; i < 24 * WINDOW; i++) {
        const bool rst = i % (15 * WINDOW + 999) < 2, measure = i / 3000 != 40;
        const uint32_t nominal = draw_bits(24);
        block_step(WORDS(rst, measure, nominal), WORDS(twin.mvid), 1);
        pnl_edp_mvid_link_tick(&twin, rst, measure, nominal);
        most_edges = i % 10000 ? most_edges : draw_any_size(4);
        for (uint32_t edges = rst ? 1 : draw_up_to(most_edges); edges--;) {
            block_skip(WORDS(0));
            pnl_edp_mvid_pixel_tick(&twin, rst, measure);
        }
    }
}

RUN_TESTS(T(the_fifo_runs_full_and_dry), T(the_msa_describes_any_mode),
          T(mvid_is_counted_at_any_ratio_and_is_nominal_until_then),
          T(a_ramp_has_any_length_and_may_pause), T(video_has_any_mode_and_picture))
