/* Colours that sit at the wrong end of their bus, on each kind of link. */
#include <stdio.h>
#include <stdlib.h>

#include "testing.h"
#include "vpanel/judge/mixups.h"

#define MODE "50 64 68 76 88 12 14 16 20 -hsync -vsync"

struct bus {
    const char *link, *pattern;
    unsigned source_bpc;
    int left[3]; /* The places by which each of the source's colours is shifted. */
};

static void expect(struct bus bus, const char *codes, const char *text)
{
    const struct pnl_signal signal =
        signal_of(MODE, bus.link, bus.pattern ? bus.pattern : "testcard");
    const struct pnl_vpanel_setup setup = {.link = signal.link, .content = &signal.content};
    struct pnl_picture expected, frame, source;
    struct pnl_findings findings = {0};
    assert_true(pnl_picture_init(&expected, 64, 12, signal.link.bpc, NULL));
    assert_true(pnl_picture_init(&frame, 64, 12, signal.link.bpc, NULL) &&
                pnl_picture_init(&source, 64, 12, bus.source_bpc, NULL));
    pnl_content_draw(&signal.content, 0, &expected);
    pnl_content_draw(&signal.content, 0, &source);
    for (size_t i = 0; i < 3 * pnl_pixel_count(&frame); i++) {
        const unsigned channel = (unsigned)(i % 3),
                       value = pnl_channel(source.pixels[i / 3], channel);
        const unsigned sent = value << (10 + bus.left[channel]) >> 10 & ((1U << frame.bpc) - 1);
        frame.pixels[i / 3] |= sent << (20 - 10 * channel);
    }
    assert_true(pnl_mixups_explain(&(struct pnl_mixup_case){&setup, &frame, &expected, 0, 12, 0, 0},
                                   &findings));
    assert_findings(&findings, codes);
    assert_contains(findings.items[0].message, text);
    pnl_picture_free(&expected);
    pnl_picture_free(&frame);
    pnl_picture_free(&source);
}

TEST(colours_at_the_low_end_are_named)
{
    static const char *const patterns[] = {"testcard", "bars"};
    for (size_t i = 0; i < PNL_COUNT(patterns); i++) {
        expect((struct bus){"link=parallel bpc=8", patterns[i], 6, {0}}, "bit-shift",
               "each colour sits 2 places too low");
        expect(
            (struct bus){"link=parallel bpc=8", patterns[i], 8, {-3, -2, -3}}, "bit-shift",
            "red sits 3 places too low, green sits 2 places too low, blue sits 3 places too low");
    }
    expect((struct bus){"link=parallel bpc=6", NULL, 8, {0}}, "bit-shift", "2 places too high");
    expect((struct bus){"link=parallel bpc=8", NULL, 10, {0}}, "bit-shift", "2 places too high");
}

TEST(any_shift_of_one_colour_is_named_on_any_link)
{
    static const char *const links[] = {"link=parallel bpc=8", "mapping=vesa-24 dual=on",
                                        "link=edp bpc=8", "link=tmds"};
    for (size_t i = 0; i < PNL_COUNT(links); i++)
        for (int left = -7; left <= 7; left += left == -1 ? 2 : 1) {
            char text[80];
            snprintf(text, sizeof text, ": green sits %d place%s too %s.", abs(left),
                     abs(left) > 1 ? "s" : "", left > 0 ? "high" : "low");
            expect((struct bus){links[i], "noise", 8, {0, left, 0}}, "bit-shift", text);
        }
}

TEST(what_has_a_likelier_cause_keeps_it)
{
    expect((struct bus){"link=parallel bpc=8", "bars", 8, {-1, 0, 0}}, "bit-stuck", "R7");
    expect((struct bus){"mapping=jeida-18", NULL, 8, {0}}, "lvds-mapping",
           "the same if each colour sits 2 places too high");
}

RUN_TESTS(T(colours_at_the_low_end_are_named), T(any_shift_of_one_colour_is_named_on_any_link),
          T(what_has_a_likelier_cause_keeps_it))
