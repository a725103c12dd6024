/* Gaps in the dump and a limit of frames, on TMDS words. test_silence.sh has the other links. */
#include <stdlib.h>

#include "tmds_source.h"

enum { LINE = 88, FRAME = LINE * 34, PERIOD_PS = 40000, CONTROL_WORDS = 0x354 * 0x100401 };

/* All but `frames` count clocks, and 0 is never. */
struct run {
    int off, on, idle_from, stopped_from, damaged;
    unsigned frames;
};

static void expect(struct run run, bool hdmi, const char *codes)
{
    static struct pnl_verdict verdict;
    const struct pnl_signal signal =
        signal_of("25 64 68 76 88 24 27 29 34 +hsync +vsync", "link=parallel bpc=8", "testcard");
    struct pnl_vpanel *vpanel =
        pnl_vpanel_new(&(struct pnl_vpanel_setup){.link = {.kind = PNL_LINK_TMDS, .bpc = 8},
                                                  .mode = &signal.mode,
                                                  .most_frames = run.frames,
                                                  .ends_with_frames = run.frames},
                       NULL);
    size_t count = 0;
    uint32_t *words = tmds_words(&signal, 7, hdmi, &count);
    for (int at = 1; at < (int)count; at++) {
        const int64_t time_ps = (int64_t)at * PERIOD_PS;
        if (at == run.off)
            pnl_vpanel_dump_off(vpanel, time_ps);
        if (at == run.on)
            pnl_vpanel_dump_on(vpanel, time_ps);
        if ((at >= run.off && at < run.on) || (run.stopped_from && at >= run.stopped_from))
            continue;
        const bool idle = at == run.damaged || (run.idle_from && at >= run.idle_from);
        pnl_vpanel_tmds_words(vpanel, time_ps, idle ? CONTROL_WORDS : words[at], 0);
    }
    pnl_vpanel_end_at(vpanel, (int64_t)count * PERIOD_PS);
    assert_true(pnl_vpanel_finish(vpanel, &verdict, NULL));
    if (codes)
        assert_findings(&verdict.findings, codes);
    assert_int_equal(verdict.passed, codes && !*codes);
    pnl_vpanel_free(vpanel);
    free(words);
}

TEST(video_may_resume_anywhere_after_a_gap)
{
    for (int at = 0; at < FRAME; at += 61)
        expect((struct run){.off = 2 * FRAME + at / 2, .on = 4 * FRAME + at}, at % 2, "");
}

TEST(video_and_clock_must_run_after_a_gap)
{
    expect((struct run){.off = 3 * FRAME, .on = 4 * FRAME, .idle_from = 3 * FRAME}, false,
           "video-lost");
    expect((struct run){.off = 3 * FRAME, .on = 4 * FRAME, .stopped_from = 3 * FRAME}, false,
           "clock-lost");
}

TEST(nothing_counts_after_the_last_frame)
{
    expect((struct run){.damaged = 3 * FRAME + 5 * LINE + 30, .frames = 2}, false, "");
    expect((struct run){.damaged = 3 * FRAME + 5 * LINE + 30, .frames = 4}, false, NULL);
    expect((struct run){.idle_from = 3 * FRAME + 5 * LINE, .frames = 2}, true, "");
}

RUN_TESTS(T(video_may_resume_anywhere_after_a_gap), T(video_and_clock_must_run_after_a_gap),
          T(nothing_counts_after_the_last_frame))
