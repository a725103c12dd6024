/* A known design is renamed, packed, wrapped, clocked and padded with decoys at random, and must
 * still give its timing and its picture. PINS_CASES and PINS_SEED set another run. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "made_design.h"

static int setting(const char *name, int otherwise)
{
    const char *text = getenv(name);
    return text ? (int)strtol(text, NULL, 10) : otherwise;
}

static struct pnl_mode random_small_mode(uint64_t *seed)
{
    struct pnl_mode mode = {.clock_hz = 1000000 * (int64_t)random_between(seed, 5, 80)};
    mode.h = (struct pnl_axis){random_between(seed, 40, 64), random_between(seed, 1, 6),
                               random_between(seed, 3, 10), random_between(seed, 2, 10),
                               (enum pnl_polarity)random_between(seed, 1, 2)};
    mode.v = (struct pnl_axis){random_between(seed, 12, 20), random_between(seed, 1, 3),
                               random_between(seed, 1, 3), random_between(seed, 1, 4),
                               (enum pnl_polarity)random_between(seed, 1, 2)};
    return mode;
}

/* Noise, in single pixels or in blocks. */
static void paint(uint64_t *seed, struct pnl_picture *picture, const struct pnl_mode *mode)
{
    int32_t block = random_between(seed, 0, 1) ? 1 : random_between(seed, 2, 7);
    block = pnl_axis_total(&mode->h) % block ? block : 1; /* That could be a faster clock. */
    assert_true(pnl_picture_init(picture, mode->h.active, mode->v.active, 10, NULL));
    for (int32_t y = 0; y < picture->height; y++)
        for (int32_t x = 0; x < picture->width; x++)
            pnl_picture_row(picture, y)[x] =
                x % block || y % block ? pnl_picture_row(picture, y - y % block)[x - x % block]
                                       : (uint32_t)random_between(seed, 0, (1 << 30) - 1);
}

static struct made_design random_design(uint64_t *seed)
{
    struct made_design d = {.mode = random_small_mode(seed)};
    d.naming = (enum made_naming)random_between(seed, 0, NAMINGS - 1);
    d.packing = (enum made_packing)random_between(seed, 0, PACKINGS - 1);
    d.clocking = (enum made_clocking)random_between(seed, 0, CLOCKINGS - 1);
    d.no_de = !random_between(seed, 0, 2);
    d.bits[0] = (unsigned)random_between(seed, 1, 12);
    d.samples_per_pixel = random_between(seed, 410, 900) / 100.0;
    if (d.clocking == CLOCKED_DDR) {
        d.packing = PACKED_COLOURS;
        d.bits[0] = 8;
    }
    if (d.packing == PACKED_TINY || d.packing == PACKED_COLOURS)
        d.bits[0] = d.packing == PACKED_TINY ? 2
                    : d.bits[0] < 4          ? 4
                    : d.bits[0] > 8          ? 10
                                             : d.bits[0] / 2 * 2;
    d.bits[1] = d.bits[2] = d.bits[0];
    d.no_de |= d.packing == PACKED_TINY;
    /* A clock pin goes to the panel as it is. */
    d.has_system_clock = d.clocking == CLOCKED_FAST || d.clocking == CLOCKED_WITH_ENABLE;
    d.wrappers = (unsigned)random_between(seed, 0, 3);
    d.has_inside = d.clocking < CLOCKED_DDR && random_between(seed, 0, 1);
    d.decoys = (unsigned)random_between(seed, 0, d.clocking > CLOCKED_ON_CHIP ? 4 : 16);
    d.first_pixel = random_between(seed, 0, (int32_t)pnl_mode_frame_clocks(&d.mode));
    d.seed = (uint64_t)random_between(seed, 0, 1 << 30);
    return d;
}

/* The order of unnamed bits is known only if the design inside has them by name. */
static bool colours_are_identifiable(const struct made_design *d)
{
    return d->naming != NAMED_NOT || d->has_inside || d->packing != PACKED_SINGLY;
}

static bool same_axis(const struct pnl_measured_axis *seen, const struct pnl_axis *sent,
                      bool placed)
{
    return seen->total == pnl_axis_total(sent) && seen->sync == sent->sync &&
           seen->polarity == sent->polarity &&
           (placed || (seen->active == sent->active && seen->front == sent->front));
}

static bool needs_an_excuse(const struct made_design *d)
{
    return !colours_are_identifiable(d) || (d->clocking == CLOCKED_FAST && !d->no_de);
}

static bool is_read_rightly(const struct made_result *result, const struct made_design *d,
                            bool may_warn, int number)
{
    const struct pnl_verdict *v = &result->verdict;
    if (result->ok && v->passed && (may_warn || !pnl_findings_reach(&v->findings, PNL_WARNING)) &&
        !pnl_findings_find(&v->findings, PNL_CODE_NO_DE) == !d->no_de &&
        same_axis(&v->timing.h, &d->mode.h, d->no_de) &&
        same_axis(&v->timing.v, &d->mode.v, d->no_de))
        return true;
    printf("case %d: naming %d packing %d clocking %d no_de %d inside %d bits %u: %s\n  "
           "%.300s\n",
           number, d->naming, d->packing, d->clocking, d->no_de, d->has_inside, d->bits[0],
           result->signals, result->error.message);
    for (size_t i = 0; i < v->findings.count; i++)
        printf("  %s: %.160s\n", v->findings.items[i].code, v->findings.items[i].message);
    return false;
}

/* Once as the finder guesses, and once with its guesses stated, which leaves nothing to guess. */
static bool is_read_rightly_twice(const struct made_design *d, bool with_panel, int number)
{
    const struct pnl_mode *panel = with_panel ? &d->mode : NULL;
    const bool compares = colours_are_identifiable(d) && (with_panel || !d->no_de);
    const struct made_result *result = made_design_check(d, panel, compares, "");
    if (!is_read_rightly(result, d, needs_an_excuse(d), number))
        return false;
    char *stated = strdup(result->stated), *signals = strdup(result->signals);
    result = made_design_check(d, panel, compares, stated);
    assert_string_equal(result->signals, signals);
    assert_string_equal(result->stated, "");
    free(signals);
    free(stated);
    return is_read_rightly(result, d, false, number);
}

TEST(a_design_gives_the_same_result_in_any_shape)
{
    int wrong = 0;
    for (int i = setting("PINS_SEED", 1), last = i + setting("PINS_CASES", 150); i < last; i++) {
        uint64_t seed = (uint64_t)i;
        struct pnl_picture picture;
        struct made_design design = random_design(&seed);
        paint(&seed, &picture, &design.mode);
        design.picture = &picture;
        /* Without a clock at the pixel rate or an enable, only a mode gives the pixel rate. */
        const bool needs_panel = design.clocking == CLOCKED_FAST ||
                                 design.clocking == CLOCKED_NOT ||
                                 design.clocking == CLOCKED_BY_ANALYSER_ALONE;
        wrong += !is_read_rightly_twice(&design, needs_panel || random_between(&seed, 0, 1), i);
        pnl_picture_free(&picture);
    }
    assert_int_equal(wrong, 0);
}

TEST(decoys_alone_are_no_video)
{
    int wrong = 0;
    for (int i = setting("PINS_SEED", 1), last = i + setting("PINS_CASES", 150) / 5; i < last;
         i++) {
        uint64_t seed = (uint64_t)i;
        struct made_design design = random_design(&seed);
        design.no_video = true;
        design.decoys = 40;
        const struct made_result *result =
            made_design_check(&design, i % 2 ? &design.mode : NULL, false, "");
        if (!result->no_video)
            printf("case %d: %s %s\n", i, result->signals, result->error.message);
        wrong += !result->no_video;
    }
    assert_int_equal(wrong, 0);
}

RUN_TESTS(T(a_design_gives_the_same_result_in_any_shape), T(decoys_alone_are_no_video))
