/* Training that fails, lock that is lost, and drive levels, as a listener on AUX sees them. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "testing.h"
#include "vpanel/sideband/negotiation.h"

#define LINK "100=0A 02|"
#define TPS1 "102=21|"
#define RECOVER TPS1 "202?11 00 00|"
#define TPS2 RECOVER "102=22|"
#define END "102=00|"
#define TRAIN TPS2 "202?77 00 01|" END
#define FOUR(step) step step step step

static struct {
    struct pnl_negotiation negotiation;
    struct pnl_link_status link;
    struct pnl_dpcd described;
    struct pnl_findings findings;
    struct pnl_unchecked unchecked;
    int64_t now;
} bench;

/* "102=21" writes, and "202?11 00" reads those bytes. */
static void transact(const char *step)
{
    char *at = NULL;
    const unsigned long address = strtoul(step, &at, 16);
    const bool reads = *at++ == '?';
    struct pnl_aux_frame request = {
        .start_ps = bench.now,
        .count = 4,
        .bytes = {reads ? 0x90 : 0x80, (uint8_t)(address >> 8), (uint8_t)address, UINT8_MAX}};
    struct pnl_aux_frame reply = {.start_ps = bench.now, .count = 1};
    for (struct pnl_aux_frame *data = reads ? &reply : &request; *at != '|'; request.bytes[3]++)
        data->bytes[data->count++] = (uint8_t)strtoul(at, &at, 16);
    pnl_negotiation_request(&bench.negotiation, &request);
    pnl_negotiation_reply(&bench.negotiation, &request, &reply);
}

/* Besides transactions: V is video, T a training on the lanes, S self refresh, O lanes that go off,
 * H a replug and W a long wait. */
static void play(const char *step)
{
    struct pnl_link_status *link = &bench.link;
    bench.now += (*step == 'W' ? 200000 : 200) * PNL_PS_PER_US;
    if (*step == 'V') {
        link->video = true;
        link->frames_begun++;
        link->video_since_ps = link->last_line_ps = link->edp.active_ps = bench.now;
    } else if (*step == 'T') {
        link->edp.patterns++;
    } else if (*step == 'S' || *step == 'O') {
        link->vsc_packets += *step == 'S';
        link->video = false;
        link->edp.active_ps = 0;
    } else if (*step == 'H') {
        pnl_negotiation_restart(&bench.negotiation, bench.now, bench.now);
    } else if (*step != 'W') {
        transact(step);
    }
}

/* `words` are in the last finding; with no finding, in what is unchecked. */
static void expect(const char *script, const char *codes, const char *words)
{
    memset(&bench, 0, sizeof bench);
    pnl_negotiation_init(&bench.negotiation, &bench.described, &bench.link, &bench.findings);
    for (const char *step = script; *step; step = strchr(step, '|') + 1)
        play(step);
    pnl_negotiation_finish(&bench.negotiation, bench.now, &bench.unchecked);
    print_message("%s\n", script);
    assert_findings(&bench.findings, codes);
    assert_int_equal(bench.unchecked.count, words && !*codes);
    if (words)
        assert_contains(*codes ? bench.findings.items[bench.findings.count - 1].message
                               : bench.unchecked.items[0].how,
                        words);
}

TEST(a_training_that_never_locks_names_the_lane_and_the_step)
{
    const char *recovery = "aux-clock-recovery", *equalization = "aux-equalization";
    expect(LINK TPS1 "202?01 00 00|" END, recovery, "lane 1 lacks clock recovery");
    expect(LINK TPS1 FOUR("202?00 00 00|") "202?00 00 00|", recovery, "lanes 0, 1 lack clock");
    expect(LINK TPS1 FOUR("202?00 00 00|") "600=02|", recovery, "lanes 0, 1");
    expect(LINK TPS1 "600=02|600=01|" TPS1 "202?01|" END, recovery, "(status 01 -- --)");
    expect(LINK TPS1 "202?10 00 00|W|", recovery, "lane 0 lacks clock recovery");
    expect(LINK TPS1 "202?00 00 00|" END "600=02|H|", recovery, "lanes 0, 1");
    expect(LINK TPS1 "202?00 00 00|" END "100=06|" TPS1, recovery, "lanes 0, 1");
    expect(LINK TPS2 "202?07 00 00|" END, recovery, "lane 1 lacks clock recovery");
    expect(LINK TPS2 "202?17 00 00|" END, equalization, "lane 1 lacks equalization");
    expect(LINK TPS2 "202?73 00 00|" END, equalization, "lane 0 lacks symbol lock");
    expect(LINK TPS2 "202?77 00 00|" END, equalization, "inter-lane alignment");
    expect(LINK TPS2 "202?77|204?80|" END, equalization, "inter-lane alignment");
    expect(LINK TPS2 "200C?17 00 00|" END, equalization, "lane 1");
    expect(LINK TPS2 "202?17 00 00|" TPS1, equalization, "lane 1");
    expect(LINK RECOVER END, equalization, "stops after TPS1");
    expect(LINK TPS1 "102=22|" END "202?11 00 00|", equalization, "lanes 0, 1");
    expect(LINK "T|202?11 00 00|", equalization, "lanes 0, 1");
    expect("100=0A 04|" TPS1 "202?11 11 00|102=22|202?77 17 00|" END, equalization, "lane 3");
    expect(LINK TPS2 "202?17 00 00|" END "V|", "aux-not-trained aux-equalization", "lane 1");
    expect(LINK TPS2 "202?17 00 00|V|", "aux-not-trained aux-equalization", "lane 1");
    expect(LINK TPS2 "202?17 00 00|T|" END "T|", equalization, "lane 1");
}

TEST(a_training_that_locks_in_the_end_passes)
{
    expect(LINK "202?00 00 00|" TRAIN "V|202?77 00 01|", "", NULL);
    expect(LINK TPS1 FOUR("202?00 00 00|202?00 00 00|") END "100=06|" TRAIN, "", NULL);
    expect(LINK TPS2 "202?17 00 00|" END "101=01|" TPS2 "202?07 00 01|" END, "", NULL);
    expect(LINK TPS1 "202?00 00 00|" END "H|" LINK TRAIN, "", NULL);
    expect(LINK "T|202?77 00 01|V|", "", NULL);
    expect(LINK TPS1 "102=22|" END, "", NULL);
}

TEST(a_dump_that_ends_in_a_training_says_so)
{
    expect(LINK TPS1, "", "not over");
    expect(LINK TPS1 "202?00 00 00|600=02|", "", "last training");
    expect(LINK TPS1 FOUR("202?00 00 00|"), "", "not over");
    expect(LINK TPS2 "202?77 00 01|", "", "not over");
}

TEST(lock_that_is_lost_must_be_regained)
{
    const char *lost = "aux-lock-lost";
    expect(LINK TRAIN "202?07 00 81|", lost, "lane 1 lacks clock recovery");
    expect(LINK TRAIN "V|200?01 00 77 00 80|600=02|", lost, "inter-lane alignment");
    expect(LINK TRAIN "V|200C?73 00 81|", lost, "lane 0 lacks symbol lock");
    expect(LINK TRAIN "2002?01 00 00 00 00 00 00 00 00 00 00 00 80 00|", lost, "lanes 0, 1");
    expect(LINK TRAIN "170=01|V|202?00 00 80|", lost, "lanes 0, 1");
    expect(LINK TRAIN "170=01|2008?00|202?00 00 80|", lost, "lanes 0, 1");
    expect(LINK TRAIN "V|O|202?00 00 80|", lost, "lanes 0, 1");
    expect("V|202?00 00 80|", lost, "lane 0");
    expect("202?77 77 01|202?77 07 81|", lost, "lane 3");
    expect(LINK TRAIN "202?00 00 80|" TPS1 "202?00 00 00|" END, "aux-clock-recovery", NULL);

    expect(LINK TRAIN "V|202?00 00 80|" TRAIN "V|", "", NULL);
    expect(LINK TRAIN "202?00 00 80|202?77 00 81|", "", NULL);
    expect(LINK TRAIN "600=02|202?00 00 00|600=01|202?00 00 00|", "", NULL);
    expect(LINK TRAIN "V|O|202?00 00 80|600=02|", "", NULL);
    expect(LINK TRAIN "H|202?00 00 00|", "", NULL);
    expect(LINK TRAIN "100=06|202?00 00 00|", "", NULL);
    expect(LINK TRAIN "170=01|V|S|202?00 00 00|", "", NULL);
    expect(LINK TRAIN "170=01|2008?02|202?00 00 00|", "", NULL);
    expect("202?00 00 00|", "", NULL);

    expect(LINK TRAIN "170=01|202?00 00 00|", "", "self refresh");
    expect(LINK TRAIN "V|202?00 00 80|T|V|", "", "last training");
}

TEST(drive_levels_must_exist_on_the_lanes_in_use)
{
    const char *level = "aux-drive-level";
    expect(LINK "103=00 12|", level, "104 for lane 1, and swing 2 with pre-emphasis 2");
    expect(LINK "102=21 60 00|202?11 00 00|102=22|" END, level, "bits 7:6");
    expect("101=01|105=0B|100=0A 04|" TPS1 "102=22|" END, level, "lane 2");
    expect(LINK "103=07 38|103=0A 11|103=04 20|103=00 00 FF FF|" TRAIN, "", NULL);
}

RUN_TESTS(T(a_training_that_never_locks_names_the_lane_and_the_step),
          T(a_training_that_locks_in_the_end_passes), T(a_dump_that_ends_in_a_training_says_so),
          T(lock_that_is_lost_must_be_regained), T(drive_levels_must_exist_on_the_lanes_in_use))
