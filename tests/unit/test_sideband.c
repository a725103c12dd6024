/* Other people's sources on AUX and I2C, and their main link compared with what they negotiated. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "real_dpcds.h"
#include "vpanel/sideband/sideband.h"

#define US (PNL_PS_PER_MS / 1000)

#define CAPS "90 00 00 0E>00 11 0A 82 41 00 00 01 C0 02 00 00 00 00 0B 00|"
#define BARE_CAPS "90 00 00 0E>00 11 0A 02 00 00 00 01 00 02 00 00 00 00 00 00|"
#define LINK "80 01 00 01 0A 82|80 01 0A 00 01|"
#define RECOVER "80 01 02 00 21|90 02 02 02>00 11 00 00|"
#define EQUALIZE "80 01 02 00 22|90 02 02 02>00 77 00 01|"
#define TRAIN RECOVER EQUALIZE "80 01 02 00 00|"

static struct {
    struct pnl_sideband sideband;
    struct pnl_link_status link;
    struct pnl_dpcd described;
    struct pnl_unchecked unchecked;
    int64_t now, half_ps;
    unsigned zeros;
    char log[1024];
} bench;

static void keep_line(void *context, int64_t time_ps, const char *line)
{
    (void)context, (void)time_ps;
    pnl_append(bench.log, sizeof bench.log, "%s\n", line);
}

/* The lanes will carry two of HBR, with enhanced framing and the alternate seed. */
static void start(void)
{
    memset(&bench, 0, sizeof bench);
    bench.half_ps = US / 2;
    bench.zeros = 28;
    bench.link.edp = (struct pnl_edp_observed){
        .lanes = 2, .enhanced = true, .alternate_seed = true, .video_hz = 270000000};
    pnl_sideband_init(&bench.sideband, &bench.described, &bench.link);
    bench.sideband.log.take = keep_line;
}

static void hold(bool level, int halves)
{
    pnl_sideband_aux(&bench.sideband, bench.now, level);
    bench.now += halves * bench.half_ps;
}

/* Manchester II: a one is high then low. Sync end and stop are two bits high, two low. */
static const char *send_frame(const char *hex)
{
    for (unsigned i = 0; i < bench.zeros; i++) {
        hold(false, 1);
        hold(true, 1);
    }
    hold(true, 4);
    hold(false, 4);
    for (char *end = NULL; pnl_hex_digit(*pnl_skip_spaces(hex)) >= 0; hex = end) {
        const unsigned long byte = strtoul(hex, &end, 16);
        for (int bit = 7; bit >= 0; bit--) {
            hold(byte >> bit & 1, 1);
            hold(!(byte >> bit & 1), 1);
        }
    }
    hold(true, 4);
    hold(false, 40);
    return hex;
}

/* Each step ends with a bar: a request, with its reply behind '>' if that is no plain ACK or with
 * '.' for none; "V" for video that starts and "v" for more of it; "T1" for that pattern on the
 * lanes; "H" for a replug. */
static void play(const char *script)
{
    for (; *script; script = strchr(script, '|') + 1) {
        if (*script == 'V' || *script == 'v') {
            bench.link.video_since_ps = *script == 'V' ? bench.now : bench.link.video_since_ps;
            bench.link.frames_begun++;
            bench.link.last_line_ps = bench.now += US;
        } else if (*script == 'T') {
            bench.link.training_pattern = (unsigned)(script[1] - '0');
            bench.link.edp.patterns++;
            bench.link.edp.active_ps = bench.now;
        } else if (*script == 'H') {
            pnl_sideband_hpd(&bench.sideband, bench.now, false);
            pnl_sideband_hpd(&bench.sideband, bench.now += 3000 * US, true);
        } else if (*(script = send_frame(script)) != '.') {
            send_frame(*script == '>' ? script + 1 : "00");
        }
    }
}

static void repeat(const char *script, unsigned count)
{
    while (count--)
        play(script);
}

static void assert_verdict(const char *codes)
{
    pnl_sideband_finish(&bench.sideband, bench.now, &bench.unchecked);
    assert_findings(&bench.sideband.findings, codes);
}

TEST(faults_in_a_frame_or_without_end_are_named_and_usual_driver_behaviour_is_not)
{
    start();
    bench.zeros = 16;
    play(CAPS);
    assert_verdict("aux-precharge");
    start();
    bench.half_ps = US * 7 / 10;
    play(CAPS);
    assert_verdict("aux-bit-rate");

    const struct {
        const char *before, *step, *codes;
        unsigned legal, endless;
    } loops[] = {{"", "90 02 02 00>20|", "aux-retry-loop", 160, 300},
                 {LINK "80 01 02 00 21|", "90 02 02 00>00 00|",
                  "aux-training-loop aux-clock-recovery", 100, 200},
                 {LINK, "80 01 02 00 21|90 02 02 00>00 00|80 01 02 00 00|",
                  "aux-training-loop aux-clock-recovery", 5, 20},
                 {LINK, TRAIN, "", 40, 40}};
    for (size_t i = 0; i < PNL_COUNT(loops); i++) {
        start();
        play(loops[i].before);
        repeat(loops[i].step, loops[i].legal);
        assert_findings(&bench.sideband.findings, "");
        repeat(loops[i].step, loops[i].endless - loops[i].legal);
        assert_verdict(loops[i].codes);
    }
}

TEST(each_reason_for_a_trained_link_and_a_black_screen_is_named)
{
    static const char *const cases[][2] = {
        {CAPS LINK TRAIN "V|", ""},
        {CAPS LINK TRAIN "V|" TRAIN "V|80 06 00 00 02|", ""},
        {CAPS LINK "80 01 02 00 21|80 01 02 00 22|80 01 02 00 00|V|", ""},
        {CAPS LINK "T1|T2|V|", ""},
        {CAPS LINK TRAIN "V|80 01 02 00 21|v|" TRAIN "V|80 06 00 00 02|v|", ""},
        {CAPS LINK TRAIN "V|80 01 02 00 21|v|", "aux-not-trained"},
        {CAPS "80 01 00 00 0A|80 01 01 00 82|80 01 0A 00 01>20|80 01 0A 00 01|" TRAIN "V|", ""},
        {"90 00 10 03>00 A4 1F BC 34|80 01 15 00 01|80 01 01 00 82|80 01 0A 00 01|" TRAIN "V|", ""},
        {CAPS "80 01 00 01 0A 82|" TRAIN "V|", "edp-seed"},
        {CAPS "80 01 00 01 0A 82|80 01 0A 00 01>10 00|" TRAIN "V|", "edp-seed"},
        {CAPS LINK TRAIN "V|H|80 01 00 01 0A 82|" TRAIN "V|", "edp-seed"},
        {CAPS LINK RECOVER EQUALIZE "80 01 02 00 20|V|", "edp-seed"},
        {CAPS "80 01 00 01 06 82|80 01 0A 00 01|" TRAIN "V|", "edp-rate"},
        {CAPS "90 00 10 03>00 A4 1F BC 34|80 01 00 01 06 82|80 01 15 00 01|80 01 0A 00 01|" TRAIN
              "V|",
         "edp-rate"},
        {CAPS "80 01 00 01 0A 81|80 01 0A 00 01|" TRAIN "V|", "edp-lanes"},
        {CAPS "80 01 00 01 0A 02|80 01 0A 00 01|" TRAIN "V|", "edp-framing"},
        {CAPS LINK RECOVER EQUALIZE "V|", "aux-not-trained"},
        {CAPS LINK RECOVER "80 01 02 00 22|90 02 02 02>00 17 00 01|80 01 02 00 00|V|",
         "aux-not-trained aux-equalization"},
        {CAPS LINK RECOVER "80 01 02 00 22|90 02 02 02>00 77 00 00|80 01 02 00 00|V|",
         "aux-not-trained aux-equalization"},
        {CAPS LINK "V|", "aux-not-trained"},
        {CAPS "80 01 00 01 06 82|" TRAIN LINK "V|", "aux-not-trained"},
        {CAPS LINK TRAIN "80 06 00 00 02|V|", "aux-power-state"},
        {CAPS LINK "80 06 00 00 02|V|", "aux-power-state aux-not-trained"},
        {CAPS TRAIN, "aux-training-order"},
        {CAPS LINK EQUALIZE, "aux-training-order"},
        {CAPS LINK "80 01 02 00 21|90 02 02 02>00 01 00 00|" EQUALIZE, "aux-training-order"},
        {CAPS LINK "80 01 02 00 01|", "aux-training-order?"},
        {CAPS LINK RECOVER "80 01 02 00 22|T1|90 02 02 02>00 77 00 01|", "aux-training-pattern"},
        {CAPS LINK RECOVER "80 01 02 00 22|T2|90 02 02 02>00 77 00 01|", ""},
        {CAPS "80 01 00 00 14|", "aux-unsupported"},
        {CAPS "80 01 01 00 84|", "aux-unsupported"},
        {CAPS LINK RECOVER "80 01 02 00 23|", "aux-unsupported"},
        {CAPS LINK RECOVER "80 01 02 00 07|", "aux-unsupported"},
        {"90 00 10 03>00 A4 1F 00 00|80 01 15 00 01|", "aux-unsupported"},
        {BARE_CAPS "80 01 0A 00 01|", "aux-unsupported"},
        {BARE_CAPS "80 01 07 00 80|", "aux-unsupported"},
        {BARE_CAPS "80 01 01 00 82|", "aux-unstated?"},
        {"80 01 60 00 01|", "edp-dsc"},
        {CAPS "90 07 00 02>00 04 85 06|" LINK TRAIN "V|", "aux-backlight?"},
        {CAPS "90 07 00 02>00 04 85 06|" LINK TRAIN "V|80 07 20 00 01|", ""}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++) {
        start();
        play(cases[i][0]);
        assert_verdict(cases[i][1]);
    }
}

TEST(self_refresh_needs_its_set_up_time_or_a_frame_more)
{
    for (int i = 0; i < 3; i++) {
        start();
        bench.link.edp.vsc_lead_ps = (i ? 142 : 537) * US;
        play(CAPS "90 00 70 01>00 01 00|" LINK TRAIN);
        play(i < 2 ? "80 01 70 00 01|V|" : "80 01 70 00 09|V|");
        assert_verdict(i == 1 ? "aux-psr-setup" : "");
    }
}

TEST(what_aux_does_not_show_is_left_unchecked_or_compared_with_the_description)
{
    start();
    play("V|90 20 08 00>00 00|V|");
    assert_verdict("");
    assert_string_equal(bench.unchecked.items[0].name, "training");

    start();
    play("80 01 00 01 0A 82.|80 01 02 00 21.|80 01 02 00 22.|80 01 02 00 00.|V|");
    assert_verdict("edp-seed");
    assert_string_equal(bench.unchecked.items[0].name, "aux-replies");

    start();
    bench.described = dpcd_of("000=11 06 01 00 00 00 01 00 00 00 00 00 00 00 00|");
    play("V|");
    assert_verdict("edp-rate edp-lanes edp-seed aux-unstated?");
}

static void clock_byte(unsigned bits)
{
    for (int bit = 8; bit >= 0; bit--)
        for (int scl = 0; scl < 2; scl++)
            pnl_sideband_i2c(&bench.sideband, bench.now += US, scl, bits >> bit & 1);
}

static void condition(bool stop)
{
    pnl_sideband_i2c(&bench.sideband, bench.now += US, false, !stop);
    pnl_sideband_i2c(&bench.sideband, bench.now += US, true, !stop);
    pnl_sideband_i2c(&bench.sideband, bench.now += US, true, stop);
}

TEST(the_log_names_registers_and_shows_refusals)
{
    start();
    play("80 07 22 01 12 34|90 22 00 00>20|60 00 50>80|");
    condition(false);
    clock_byte(0x60 << 1 | 1);
    condition(false);
    clock_byte(0xa1 << 1);
    clock_byte(0x5a << 1 | 1);
    condition(true);
    assert_string_equal(bench.log, "AUX > write 00722 (brightness): 12 34\nAUX < ACK\n"
                                   "AUX > read 02200 (extended capabilities), 1 byte\nAUX < DEFER\n"
                                   "AUX > I2C write status 50\nAUX < I2C DEFER\n"
                                   "I2C write 30, not acknowledged\nI2C read 50: 5A, stop\n");
}

RUN_TESTS(T(faults_in_a_frame_or_without_end_are_named_and_usual_driver_behaviour_is_not),
          T(each_reason_for_a_trained_link_and_a_black_screen_is_named),
          T(self_refresh_needs_its_set_up_time_or_a_frame_more),
          T(what_aux_does_not_show_is_left_unchecked_or_compared_with_the_description),
          T(the_log_names_registers_and_shows_refusals))
