/* A lane that slips in mid-run gives one finding, wherever it slips, and hides no earlier fault.
 * SLIP_PLACES sets how many places are tried for each kind of slip. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edp/tx_core.h"
#include "tmds_source.h"
#include "vpanel/edp/parser.h"

#define MODE "50 48 54 62 112 12 14 17 21 -hsync -vsync"
#define OTHER_PORCH "50 48 56 64 112 12 14 17 21 -hsync -vsync"

enum { FRAMES = 4, LINE = 112, FRAME = 21 * LINE, BIT_PS = 2000 };
enum { DATA = 0x1f, SECOND = PNL_LVDS_SECOND_LINK };

struct slip {
    const char *link, *pattern, *sent_mode;
    unsigned lanes; /* As pins. */
    int by;
    int64_t at; /* In clocks of the link. */
    bool words, codes, hdmi, untimed, no_picture;
    int64_t spoilt_at; /* A clock with one wrong colour bit, or 0. */
};

static struct pnl_verdict verdict;
static int wrong;

static struct pnl_vpanel *panel_for(const struct slip *s, struct pnl_signal *sent)
{
    static struct pnl_signal expected;
    const char *pattern = s->pattern ? s->pattern : "testcard";
    expected = signal_of(MODE, s->link, pattern);
    *sent = signal_of(s->sent_mode ? s->sent_mode : MODE, s->link, pattern);
    return pnl_vpanel_new(
        &(struct pnl_vpanel_setup){.link = expected.link,
                                   .mode = &expected.mode,
                                   .content = s->no_picture ? NULL : &expected.content,
                                   .second_clock = true,
                                   .period_slack_ps = 1},
        NULL);
}

static void finish(struct pnl_vpanel *vpanel)
{
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    pnl_vpanel_free(vpanel);
}

/* The bit or symbol that a pin sends in place of number `n`. */
static int64_t source_of(const struct slip *s, unsigned pin, int64_t n, int64_t per_clock)
{
    return s->lanes >> pin & 1 && n >= s->at * per_clock + s->at % per_clock ? n - s->by : n;
}

static int64_t run_lvds(const struct slip *s)
{
    struct pnl_signal sent;
    struct pnl_vpanel *vpanel = panel_for(s, &sent);
    const unsigned links = sent.link.lvds.dual ? 2 : 1;
    const int64_t period_ps = 20000 * links;
    size_t count = 0;
    uint64_t *rows = stream_rows(PNL_STREAM_LVDS, &sent, FRAMES, &count), words[2] = {0, 0};
    rows[s->spoilt_at] ^= s->spoilt_at ? 4 : 0;
    for (int64_t n = 0; n < 7 * ((int64_t)count - 2); n++) {
        unsigned pins = 0;
        for (unsigned pin = 0; pin < links * SECOND; pin++) {
            const int64_t bit = source_of(s, pin, n, 7);
            const unsigned lane = pin % SECOND, link = pin / SECOND;
            const uint64_t word = lane < 5 ? rows[bit / 7 * links + link] >> 7 * lane : 0x63;
            const uint64_t level = lane <= 5 && word >> (6 - bit % 7) & 1;
            pins |= (unsigned)level << pin;
            words[link] |= lane < 5 ? level << (7 * lane + 6 - n % 7) : 0;
        }
        if (!s->words)
            pnl_vpanel_lvds_pins(vpanel, n * period_ps / 7, pins, 0);
        else if (n % 7 == 6)
            pnl_vpanel_lvds_words(vpanel, s->untimed ? PNL_NO_TIME : n / 7 * period_ps, words[0],
                                  words[1], 0);
        if (n % 7 == 6)
            words[0] = words[1] = 0;
    }
    finish(vpanel);
    free(rows);
    return period_ps;
}

/* With `codes`, `by` counts bits; else symbols. */
static int64_t run_edp(const struct slip *s)
{
    struct pnl_signal sent;
    struct pnl_vpanel *vpanel = panel_for(s, &sent);
    const int64_t bits = s->codes ? 10 : 1;
    size_t count = 0;
    uint64_t *rows =
        stream_rows(s->codes ? PNL_STREAM_EDP10 : PNL_STREAM_EDP, &sent, FRAMES, &count);
    rows[s->spoilt_at] ^= s->spoilt_at ? 4 : 0;
    for (int64_t n = 0; n < (int64_t)count - 4; n++) {
        uint64_t row = 0;
        for (unsigned lane = 0; lane < sent.link.edp.lanes; lane++)
            for (int64_t bit = 0; bit < bits; bit++) {
                const int64_t from = source_of(s, lane, n * bits + bit, bits);
                const uint64_t symbol = rows[from / bits] >> 16 * lane & 0x3ff;
                row |= (s->codes ? (symbol >> from % bits & 1) << bit : symbol) << 16 * lane;
            }
        (s->codes ? pnl_vpanel_edp_codes : pnl_vpanel_edp_symbols)(
            vpanel, s->untimed ? PNL_NO_TIME : n * PNL_PS_PER_SECOND / 162000000, row, 0);
    }
    finish(vpanel);
    free(rows);
    return PNL_PS_PER_SECOND / 162000000;
}

static int64_t run_tmds(const struct slip *s)
{
    struct pnl_signal sent;
    struct pnl_vpanel *vpanel = panel_for(s, &sent);
    size_t count = 0;
    uint32_t *rows = tmds_words(&sent, FRAMES, s->hdmi, &count), words = 0;
    for (int64_t n = 0; n < 10 * ((int64_t)count - 20); n++) {
        unsigned pins = source_of(s, 5, n, 10) % 10 < 5 ? PNL_LVDS_CLOCK : 0;
        for (unsigned lane = 0; lane < 3; lane++) {
            const int64_t bit = source_of(s, lane, n, 10);
            const unsigned level = rows[bit / 10] >> (10 * lane + bit % 10) & 1;
            pins |= level << lane;
            words |= level << (10 * lane + n % 10);
        }
        if (!s->words)
            pnl_vpanel_tmds_pins(vpanel, n * BIT_PS, pins, 0);
        else if (n % 10 == 9)
            pnl_vpanel_tmds_words(vpanel, n / 10 * 10 * BIT_PS, words, 0);
        words = n % 10 == 9 ? 0 : words;
    }
    finish(vpanel);
    free(rows);
    return 10 * BIT_PS;
}

static int64_t run(const struct slip *s)
{
    return strstr(s->link, "edp")    ? run_edp(s)
           : strstr(s->link, "tmds") ? run_tmds(s)
                                     : run_lvds(s);
}

/* Slips at `count` places from `s.at` to `until`. Each must show within `lag` clocks. */
static void sweep(struct slip s, int64_t until, int count, int64_t lag, const char *text)
{
    const char *more = getenv("SLIP_PLACES");
    const int64_t from = s.at, places = more ? strtol(more, NULL, 10) : case_count(count);
    static uint64_t seed = 1;
    for (int64_t i = 0; i < places; i++) {
        s.at = random_between(&seed, (int32_t)from, (int32_t)until);
        const int64_t period_ps = run(&s);
        const struct pnl_finding *found = verdict.findings.items;
        const int64_t off = s.untimed ? 0 : found->time_ps / period_ps - s.at;
        if (verdict.findings.count == 1 && pnl_finding_is(found, PNL_CODE_LANE_SLIP) &&
            !verdict.passed && strstr(found->message, text) && off > -LINE && off < lag)
            continue;
        char codes[400] = "";
        for (size_t k = 0; k < verdict.findings.count; k++)
            pnl_append_item(codes, sizeof codes, "%s", found[k].code);
        print_error("%s, pins %x by %d at %lld%s%s%s%s (%+lld): %s: %.110s\n", s.link, s.lanes,
                    s.by, (long long)s.at, s.words ? " words" : "", s.codes ? " codes" : "",
                    s.hdmi ? " hdmi" : "", s.no_picture ? " no picture" : "", (long long)off, codes,
                    verdict.findings.count ? found[verdict.findings.count - 1].message : "");
        wrong++;
    }
}

static void assert_none_wrong(void)
{
    const int count = wrong;
    wrong = 0;
    assert_int_equal(count, 0);
}

TEST(lvds_lanes_that_slip_are_named)
{
    static const char *const links[] = {"mapping=vesa-24", "mapping=jeida-18 mirror=on"};
    static const int shifts[] = {1, -1, 3};
    for (size_t i = 0; i < 2 * PNL_COUNT(shifts); i++) {
        struct slip s = {links[i % 2], "noise", .by = shifts[i / 2], .at = 4 * LINE,
                         .words = i % 3};
        char text[80] = "";
        pnl_append(text, sizeof text, "%s slip: from then on they are %d bit%s %s",
                   i % 2 ? "lanes 0, 1 and 2" : "lanes 0, 1, 2 and 3", abs(s.by),
                   abs(s.by) > 1 ? "s" : "", s.by > 0 ? "late" : "early");
        s.lanes = DATA;
        sweep(s, 3 * FRAME, 10, LINE, text);
        s.lanes = 4;
        sweep(s, 3 * FRAME, 5, LINE, "lane 2 slips");
        s.lanes = 1;
        sweep(s, 3 * FRAME, 5, FRAME * 2 / 3, "lane 0 slips");
    }
    assert_none_wrong();
}

TEST(lvds_slips_show_with_any_picture_or_none)
{
    static const char *const patterns[] = {"testcard", "solid:000000", "solid:ffffff", "bars"};
    for (size_t i = 0; i < 2 * PNL_COUNT(patterns); i++)
        for (int by = -1; by <= 1; by += 2)
            sweep((struct slip){"mapping=vesa-24", patterns[i / 2], .lanes = DATA, .by = by,
                                .at = 4 * LINE, .words = true, .untimed = by > 0,
                                .no_picture = i % 2},
                  3 * FRAME, 5, LINE, by > 0 ? "1 bit late" : "1 bit early");
    sweep((struct slip){"mapping=vesa-24", .lanes = 2, .by = 1, .at = FRAME, .words = true,
                        .no_picture = true},
          2 * FRAME, 5, FRAME, "lane 1 slips");
    assert_none_wrong();
}

TEST(an_lvds_clock_or_one_link_of_two_slips)
{
    for (int by = -1; by <= 1; by += 2) {
        struct slip s = {"mapping=vesa-24", "noise", .by = by, .at = 4 * LINE};
        s.lanes = PNL_LVDS_CLOCK;
        sweep(s, 3 * FRAME, 10, LINE,
              by > 0 ? "clock lane slips: from then on it is 1 bit late"
                     : "clock lane slips: from then on it is 1 bit early");
        s.link = "mapping=jeida-18 dual=on";
        sweep(s, 3 * FRAME / 2, 5, LINE, "first link's clock lane slips");
        s.lanes = PNL_LVDS_CLOCK << SECOND;
        sweep(s, 3 * FRAME / 2, 5, LINE, "second link's clock lane slips");
        s.lanes = DATA;
        sweep(s, 3 * FRAME / 2, 5, LINE, "lanes 0, 1 and 2 of the first link slip");
        s.lanes = DATA << SECOND;
        sweep(s, 3 * FRAME / 2, 5, LINE, "lanes 0, 1 and 2 of the second link slip");
        s.lanes = DATA << SECOND | DATA;
        sweep(s, 3 * FRAME / 2, 5, LINE, "lanes 0, 1 and 2 of both links slip");
    }
    assert_none_wrong();
}

static int64_t edp_rows(const char *link, unsigned frames)
{
    const struct pnl_signal signal = signal_of(MODE, link, "testcard");
    size_t count = 0;
    free(stream_rows(PNL_STREAM_EDP, &signal, frames, &count));
    return (int64_t)count;
}

TEST(edp_lanes_that_slip_are_named)
{
    static const char *const links[] = {"link=edp lanes=1 rate=rbr bpc=6 framing=default",
                                        "link=edp lanes=2 rate=rbr bpc=8 framing=enhanced",
                                        "link=edp lanes=4 rate=rbr bpc=8 framing=default"};
    for (unsigned i = 0; i < PNL_COUNT(links); i++) {
        const int64_t one = edp_rows(links[i], 1), frame = edp_rows(links[i], 2) - one;
        for (unsigned way = 0; way < 4U << i; way++) {
            struct slip s = {links[i],          .lanes = 1U << way / 4, .by = way % 2 ? 1 : -1,
                             .at = one - frame, .codes = way & 2,       .untimed = way % 3 == 0};
            char text[80] = "";
            pnl_append(text, sizeof text, "lane %u slips: from then on it is 1 %s %s", way / 4,
                       s.codes ? "bit" : "symbol", s.by > 0 ? "late" : "early");
            sweep(s, one + 2 * frame, 5, frame / 10, text);
            s.lanes = 15;
            if (i && way < 4)
                sweep(s, one + 2 * frame, 5, frame / 10, i == 1 ? "0 and 1 slip" : "2 and 3 slip");
        }
    }
    assert_none_wrong();
}

TEST(tmds_lanes_that_slip_are_named)
{
    for (unsigned way = 0; way < 4; way++) {
        struct slip s = {"link=tmds", .by = way % 2 ? 1 : -1, .at = 6 * LINE, .hdmi = way & 2,
                         .words = true};
        s.lanes = 7;
        sweep(s, 3 * FRAME, 5, LINE,
              way % 2 ? "and 2 slip: from then on they are 1 bit late"
                      : "and 2 slip: from then on they are 1 bit early");
        s.lanes = 1;
        sweep(s, 3 * FRAME, 5, LINE, "lane 0 slips");
        s.lanes = 4;
        s.by *= 10;
        sweep(s, 3 * FRAME, 5, FRAME / 2, "lane 2 slips: from then on it is 10 bits");
        s = (struct slip){"link=tmds", .lanes = PNL_LVDS_CLOCK, .by = s.by / 10, .at = FRAME,
                          .hdmi = s.hdmi};
        sweep(s, 3 * FRAME, 5, LINE, "clock lane slips");
    }
    assert_none_wrong();
}

static void assert_beside_slip(const struct slip *s, enum pnl_code code)
{
    run(s);
    assert_non_null(pnl_findings_find(&verdict.findings, PNL_CODE_LANE_SLIP));
    assert_non_null(pnl_findings_find(&verdict.findings, code));
}

TEST(a_slip_hides_no_earlier_fault)
{
    static const char edp[] = "link=edp lanes=2 rate=rbr bpc=8 framing=default";
    const int64_t edp_at = edp_rows(edp, 2) + 2000;
    for (int untimed = 0; untimed < 2; untimed++) {
        struct slip s = {"mapping=vesa-24", .sent_mode = OTHER_PORCH, .lanes = DATA,
                         .by = 1,           .at = FRAME + 9 * LINE,   .words = true,
                         .untimed = untimed};
        assert_beside_slip(&s, PNL_CODE_H_FRONT);
        s.sent_mode = NULL;
        s.spoilt_at = FRAME + LINE + 5; /* In the frame of the slip. */
        assert_beside_slip(&s, PNL_CODE_PICTURE_MISMATCH);
        s = (struct slip){edp,          .sent_mode = OTHER_PORCH, .lanes = 2, .by = 1,
                          .at = edp_at, .untimed = untimed};
        assert_beside_slip(&s, PNL_CODE_H_FRONT);
    }
    assert_beside_slip(&(struct slip){"link=tmds", .sent_mode = OTHER_PORCH, .lanes = 2, .by = 1,
                                      .at = 2 * FRAME, .words = true},
                       PNL_CODE_H_FRONT);
}

TEST(a_lane_that_is_late_from_the_start_has_not_slipped)
{
    run(&(struct slip){"mapping=vesa-24", "noise", .lanes = 2, .by = -2, .words = true});
    assert_findings(&verdict.findings, "lvds-skew");
    assert_contains(verdict.findings.items[0].message, "lane 1 are 2 bits early");
}

RUN_TESTS(T(lvds_lanes_that_slip_are_named), T(lvds_slips_show_with_any_picture_or_none),
          T(an_lvds_clock_or_one_link_of_two_slips), T(edp_lanes_that_slip_are_named),
          T(tmds_lanes_that_slip_are_named), T(a_slip_hides_no_earlier_fault),
          T(a_lane_that_is_late_from_the_start_has_not_slipped))
