#include "vpanel.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "vpanel/edp/rx.h"
#include "vpanel/judge/picture.h"
#include "vpanel/judge/timing.h"
#include "vpanel/lvds/sampler.h"
#include "vpanel/lvds/word_rx.h"
#include "vpanel/tmds/rx.h"

struct pnl_vpanel {
    struct pnl_vpanel_setup setup;
    struct pnl_findings findings; /* Of the link's receiver. */
    struct pnl_link_watch watch;
    struct pnl_raster raster;
    struct pnl_picture_judge pictures;
    struct pnl_lvds_sampler sampler;
    struct pnl_word_rx words;
    struct pnl_edp_rx edp;
    struct pnl_tmds_rx *tmds; /* It hands its pixels to `words`. */
    bool tmds_garbled;
    uint64_t samples;
    unsigned lvds_wires;
    bool lvds_off;
};

static void take_frame(void *context, const struct pnl_picture *frame, int64_t time_ps)
{
    struct pnl_vpanel *vpanel = context;
    const uint64_t index = vpanel->raster.frames - 1;
    if (!pnl_picture_judge_frame(&vpanel->pictures, index, frame, time_ps))
        pnl_error_set(&vpanel->raster.failure, "out of memory");
    vpanel->watch.status.frame_crc = pnl_picture_crc(frame);
    if (vpanel->setup.on_frame)
        vpanel->setup.on_frame(vpanel->setup.context, index, frame, vpanel->watch.status.frame_crc);
}

static void take_tmds_pixel(void *context, int64_t time_ps, unsigned levels, uint32_t rgb)
{
    struct pnl_vpanel *vpanel = context;
    pnl_word_rx_push(&vpanel->words,
                     &(struct pnl_word){time_ps, {rgb | (uint64_t)levels << PNL_LEVELS_SHIFT, 0}});
}

static bool check_link(const struct pnl_link *link, struct pnl_error *error)
{
    const unsigned lanes = link->edp.lanes;
    if (link->kind == PNL_LINK_EDP && lanes != 1 && lanes != 2 && lanes != 4)
        return PNL_FAIL(error, "an eDP link has 1, 2 or 4 lanes, not %u", lanes);
    if (link->kind == PNL_LINK_PARALLEL && (link->bpc < 1 || link->bpc > 10))
        return PNL_FAIL(error, "a colour has 1 to 10 bits, not %u", link->bpc);
    if (link->kind > PNL_LINK_TMDS || link->lvds.mapping >= PNL_MAPPINGS)
        return PNL_FAIL(error, "there is no such link or mapping");
    return true;
}

static unsigned lvds_wires(const struct pnl_vpanel_setup *setup)
{
    const unsigned data = (1U << pnl_mapping_lanes(setup->link.lvds.mapping)) - 1;
    const unsigned second = data | (setup->second_clock ? PNL_LVDS_CLOCK : 0);
    return data | PNL_LVDS_CLOCK | (setup->link.lvds.dual ? second << PNL_LVDS_SECOND_LINK : 0);
}

struct pnl_vpanel *pnl_vpanel_new(const struct pnl_vpanel_setup *setup, struct pnl_error *error)
{
    if (!check_link(&setup->link, error))
        return NULL;
    struct pnl_vpanel *v = calloc(1, sizeof *v);
    if (v) {
        v->setup = *setup;
        if (setup->link.kind == PNL_LINK_LVDS)
            v->setup.link.bpc = pnl_mapping_bpc(setup->link.lvds.mapping);
        v->lvds_wires = lvds_wires(setup);
        v->pictures.setup = &v->setup;
        v->watch.monitor = setup->power;
        pnl_raster_init(&v->raster, &v->setup, take_frame, v);
        pnl_lvds_sampler_init(&v->sampler, setup->link.lvds.dual, setup->second_clock);
        if (setup->link.kind == PNL_LINK_TMDS)
            v->tmds = pnl_tmds_rx_new(take_tmds_pixel, v);
        if ((v->tmds || setup->link.kind != PNL_LINK_TMDS) &&
            (setup->link.kind == PNL_LINK_EDP
                 ? pnl_edp_rx_init(&v->edp, &v->setup, &v->raster, &v->findings, &v->watch)
                 : pnl_word_rx_init(&v->words, &v->setup, &v->raster, &v->findings)))
            return v;
    }
    pnl_vpanel_free(v);
    pnl_error_set(error, "out of memory");
    return NULL;
}

void pnl_vpanel_free(struct pnl_vpanel *vpanel)
{
    if (!vpanel)
        return;
    pnl_edp_rx_free(&vpanel->edp);
    pnl_tmds_rx_free(vpanel->tmds);
    pnl_word_rx_free(&vpanel->words);
    pnl_picture_judge_free(&vpanel->pictures);
    pnl_raster_free(&vpanel->raster);
    free(vpanel);
}

static inline bool accepts(struct pnl_vpanel *vpanel, enum pnl_link_kind kind)
{
    vpanel->samples++;
    return vpanel->setup.link.kind == kind ||
           PNL_FAIL(&vpanel->raster.failure, "%s samples were fed to a panel whose link is %s",
                    pnl_link_name(kind), pnl_link_name(vpanel->setup.link.kind));
}

/* A clock that has stood still for a millisecond was switched off. */
static inline void note_clock(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    if (vpanel->watch.status.video && time_ps - vpanel->watch.status.last_line_ps >= PNL_PS_PER_MS)
        pnl_vpanel_pause(vpanel);
    pnl_link_watch_video(&vpanel->watch, time_ps);
}

void pnl_vpanel_rgb(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned levels, uint32_t rgb,
                    unsigned unknown)
{
    if (!accepts(vpanel, PNL_LINK_PARALLEL))
        return;
    note_clock(vpanel, time_ps);
    const uint64_t bits = (rgb & pnl_white(vpanel->setup.link.bpc)) |
                          (uint64_t)(levels & 7) << PNL_LEVELS_SHIFT |
                          (uint64_t)(unknown & 31) << PNL_WORD_UNKNOWN_SHIFT;
    pnl_word_rx_push(&vpanel->words, &(struct pnl_word){time_ps, {bits, 0}});
}

void pnl_vpanel_lvds_pins(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned pins,
                          unsigned unknown)
{
    struct pnl_word word;
    if (!accepts(vpanel, PNL_LINK_LVDS))
        return;
    pins &= vpanel->lvds_wires;
    unknown &= vpanel->lvds_wires;
    /* Clock and data unknown together are a link that is off, and no fault. */
    const bool was_off = vpanel->lvds_off;
    vpanel->lvds_off = unknown == vpanel->lvds_wires;
    if (vpanel->lvds_off) {
        if (!was_off)
            pnl_vpanel_pause(vpanel);
        return;
    }
    if (pins & ~vpanel->sampler.pins & PNL_LVDS_CLOCK)
        note_clock(vpanel, time_ps);
    if (pnl_lvds_sampler_pins(&vpanel->sampler, time_ps, (pins & 0xffff) | unknown << 16, &word))
        pnl_word_rx_push(&vpanel->words, &word);
}

void pnl_vpanel_lvds_samples(struct pnl_vpanel *vpanel, struct pnl_clock_walk time,
                             const uint64_t *pins, size_t count)
{
    for (size_t i = 0; i < count; i++, pnl_clock_walk_next(&time))
        if (!pnl_lvds_sampler_takes_data(&vpanel->sampler, time.time_ps, (uint16_t)pins[i]))
            pnl_vpanel_lvds_pins(vpanel, time.time_ps, (uint16_t)pins[i], 0);
}

static uint64_t lanes_to_bytes(uint64_t words)
{
    uint64_t bytes = 0;
    for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++)
        bytes |= (words >> 7 * lane & 0x7f) << 8 * lane;
    return bytes;
}

void pnl_vpanel_lvds_words(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t first,
                           uint64_t second, unsigned unknown)
{
    const uint64_t flags = (uint64_t)(unknown & 0x3fff) << PNL_WORD_UNKNOWN_SHIFT;
    if (accepts(vpanel, PNL_LINK_LVDS))
        pnl_word_rx_push(
            &vpanel->words,
            &(struct pnl_word){time_ps, {lanes_to_bytes(first) | flags, lanes_to_bytes(second)}});
}

void pnl_vpanel_edp_symbols(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t symbols,
                            unsigned unknown)
{
    if (accepts(vpanel, PNL_LINK_EDP))
        pnl_edp_rx_symbols(&vpanel->edp, time_ps, symbols, unknown);
}

void pnl_vpanel_edp_codes(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t codes,
                          unsigned unknown)
{
    if (accepts(vpanel, PNL_LINK_EDP))
        pnl_edp_rx_codes(&vpanel->edp, time_ps, codes, unknown);
}

void pnl_vpanel_tmds_pins(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned pins,
                          unsigned unknown)
{
    const unsigned wires = 7 | PNL_LVDS_CLOCK;
    if (!accepts(vpanel, PNL_LINK_TMDS))
        return;
    if (pins & ~pnl_tmds_rx_last_pins(vpanel->tmds) & PNL_LVDS_CLOCK)
        note_clock(vpanel, time_ps);
    pnl_tmds_rx_pins(vpanel->tmds, time_ps, (pins & wires) | (unknown & wires) << 16);
}

void pnl_vpanel_tmds_words(struct pnl_vpanel *vpanel, int64_t time_ps, uint32_t words,
                           unsigned unknown)
{
    if (!accepts(vpanel, PNL_LINK_TMDS))
        return;
    note_clock(vpanel, time_ps);
    pnl_tmds_rx_words(vpanel->tmds, time_ps, words, unknown);
}

void pnl_vpanel_pause(struct pnl_vpanel *vpanel)
{
    struct pnl_word word;
    if (vpanel->setup.link.kind == PNL_LINK_EDP) {
        pnl_edp_rx_pause(&vpanel->edp);
        return;
    }
    if (vpanel->tmds)
        pnl_tmds_rx_pause(vpanel->tmds);
    if (pnl_lvds_sampler_flush(&vpanel->sampler, &word))
        pnl_word_rx_push(&vpanel->words, &word);
    pnl_lvds_sampler_pause(&vpanel->sampler);
    pnl_link_watch_pause(&vpanel->watch);
    pnl_word_rx_push(&vpanel->words, &(struct pnl_word){PNL_NO_TIME, {PNL_WORD_PAUSE, 0}});
}

void pnl_vpanel_look_away(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    (void)time_ps;
    pnl_vpanel_pause(vpanel);
}

void pnl_vpanel_runt(struct pnl_vpanel *vpanel, int64_t time_ps, int64_t width_ps)
{
    pnl_findings_count(&vpanel->findings, PNL_CODE_CLOCK_UNSTABLE, time_ps,
                       "The clock has a runt pulse of %.3f ns.", (double)width_ps / 1e3);
}

const struct pnl_link_status *pnl_vpanel_status(const struct pnl_vpanel *vpanel)
{
    return &vpanel->watch.status;
}

bool pnl_vpanel_broken(const struct pnl_vpanel *vpanel)
{
    return *vpanel->raster.failure.message;
}

static void report_unknown(struct pnl_vpanel *v, struct pnl_repeat unknown, unsigned pins)
{
    static const char *const parallel[] = {"DE", "HS", "VS", "the clock", "a colour pin"};
    const enum pnl_link_kind kind = v->setup.link.kind;
    char names[256] = "";
    for (unsigned pin = 0; pin < 14; pin++) {
        if (!(pins >> pin & 1))
            continue;
        pnl_append(names, sizeof names, "%s", *names ? ", " : "");
        if (kind == PNL_LINK_PARALLEL)
            pnl_append(names, sizeof names, "%s", parallel[pin % 5]);
        else if (1U << pin % 8 == PNL_LVDS_CLOCK)
            pnl_append(names, sizeof names, "the clock lane");
        else
            pnl_append(names, sizeof names, "lane %u", pin % 8);
        pnl_append(names, sizeof names, "%s",
                   pin >= PNL_LVDS_SECOND_LINK ? " of the second link" : "");
    }
    if (pins)
        pnl_findings_add(&v->findings, PNL_CODE_UNKNOWN_VALUE, unknown.first_ps,
                         "There is x or z on %s after start-up, so this works in some simulators "
                         "only. Look for a register without reset, or an undriven wire.",
                         names)
            ->count = unknown.count;
}

static void finish_words(struct pnl_vpanel *v)
{
    struct pnl_word word;
    if (v->tmds) {
        pnl_tmds_rx_pause(v->tmds);
        v->tmds_garbled = pnl_tmds_rx_judge(v->tmds, &v->findings);
    }
    if (pnl_lvds_sampler_flush(&v->sampler, &word))
        pnl_word_rx_push(&v->words, &word);
    pnl_word_rx_flush(&v->words);
    pnl_raster_pause(&v->raster);
    const bool saw_video = v->raster.width.total > 0;
    struct pnl_findings clock = {0};
    pnl_lvds_sampler_judge(&v->sampler, v->raster.frames > 0, v->words.bad_clock.count,
                           v->words.bad_clock.count ? v->words.bad_clock.first_ps : PNL_NO_TIME,
                           &clock);
    /* A clock of the wrong shape also moves the words; its own finding says more. */
    const struct pnl_finding *moved = pnl_findings_find(&v->findings, PNL_CODE_LVDS_CLOCK_WORD);
    if (moved && clock.count)
        v->findings.items[moved - v->findings.items] = clock.items[0];
    else
        pnl_findings_append(&v->findings, &clock);
    if (saw_video)
        report_unknown(v, v->words.unknown, v->words.unknown_pins);
    else
        report_unknown(v, (struct pnl_repeat){1, PNL_NO_TIME}, v->words.early_unknown_pins);
}

static void report_no_frame(const struct pnl_vpanel *v, struct pnl_verdict *verdict)
{
    const struct pnl_raster *raster = &v->raster;
    const struct pnl_mode *mode = verdict->mode;
    const int64_t hz = verdict->timing.clock_hz ? verdict->timing.clock_hz
                       : mode                   ? mode->clock_hz
                                                : 0;
    const int64_t lines = (int64_t)raster->width.total;
    /* With nothing to go by, one frame at 60 Hz is the best guess. */
    double more_ms = 1000.0 / 60;
    if (hz && mode)
        more_ms = 1e3 *
                  (double)(raster->missing_clocks > 0 ? raster->missing_clocks
                                                      : pnl_mode_frame_clocks(mode)) /
                  (double)hz;
    char seen[64] = "DE never pulses as it does in a line";
    if (lines)
        snprintf(seen, sizeof seen, "only %lld active lines came", (long long)lines);
    else if (v->setup.link.kind == PNL_LINK_EDP)
        snprintf(seen, sizeof seen, "%s",
                 v->edp.parser.video.last_visible.visible ? "no MSA came" : "no line came");
    pnl_findings_add(&verdict->findings, PNL_CODE_NO_FRAME, raster->last_ps,
                     "No whole frame: %s. Simulate %s %.3g ms more%s.",
                     v->samples ? seen : "the pins never change",
                     mode && lines ? "at least" : "about", more_ms * 1.01,
                     mode ? "" : " (a frame at 60 Hz; with a panel given, this is exact)");
}

/* One cause gives one finding: where the link garbles the data, what follows from it is left out.
 */
static bool is_garbled(const struct pnl_vpanel *v)
{
    return v->edp.parser.garbled || v->tmds_garbled || pnl_lvds_sampler_is_doubled(&v->sampler) ||
           (v->words.bad_clock.count && 2 * v->sampler.bad_periods <= v->sampler.periods) ||
           (v->setup.link.kind == PNL_LINK_LVDS
                ? v->words.unknown_pins
                : v->words.unknown_pins & ~(unsigned)PNL_PIN_COLOUR);
}

static void drop_findings(struct pnl_findings *findings, const char *code)
{
    size_t kept = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (strcmp(findings->items[i].code, code) != 0)
            findings->items[kept++] = findings->items[i];
    findings->count = kept;
}

static void add_picture_findings(struct pnl_vpanel *v, struct pnl_verdict *verdict)
{
    if (v->pictures.difference.pixels)
        verdict->difference = &v->pictures.difference;
    if (is_garbled(v) || v->words.unknown_pins ||
        pnl_findings_find(&verdict->findings, PNL_CODE_UNSTABLE_TIMING))
        return;
    for (size_t i = 0; i < verdict->findings.count; i++)
        drop_findings(&v->pictures.findings, verdict->findings.items[i].code);
    pnl_findings_append(&verdict->findings, &v->pictures.findings);
}

bool pnl_vpanel_finish(struct pnl_vpanel *vpanel, struct pnl_verdict *verdict,
                       struct pnl_error *error)
{
    struct pnl_vpanel *v = vpanel;
    const bool edp = v->setup.link.kind == PNL_LINK_EDP;
    int64_t edp_clock_hz = 0;
    *verdict = (struct pnl_verdict){.fails_from = v->setup.strict ? PNL_WARNING : PNL_ERROR,
                                    .link = v->setup.link};
    if (edp) {
        edp_clock_hz = pnl_edp_rx_finish(&v->edp, &verdict->link);
        verdict->mvid = v->edp.parser.video.msa.mvid;
        verdict->nvid = v->edp.parser.video.msa.nvid;
        report_unknown(v, v->edp.unknown, v->edp.unknown_pins);
    } else {
        finish_words(v);
    }
    if (pnl_vpanel_broken(v))
        return PNL_FAIL(error, "%s", v->raster.failure.message);

    verdict->findings = v->findings;
    const bool link_failed = pnl_findings_reach(&v->findings, PNL_ERROR);
    struct pnl_findings symptoms = {0};
    pnl_raster_measure(&v->raster, &verdict->timing, &symptoms);
    if (edp)
        verdict->timing.clock_hz = edp_clock_hz;
    else if (v->raster.width.total && !v->tmds)
        verdict->timing.de_polarity = v->words.de_low ? PNL_ACTIVE_LOW : PNL_ACTIVE_HIGH;
    verdict->mode = pnl_judge_timing(&v->setup, &verdict->timing, &symptoms);
    if (v->tmds && !v->tmds_garbled)
        v->tmds_garbled = pnl_tmds_rx_judge_blue(v->tmds, verdict);
    if (is_garbled(v))
        drop_findings(&verdict->findings, pnl_code_row(PNL_CODE_EDP_MSA_MISMATCH)->code);
    else if (v->raster.frames || !link_failed)
        pnl_findings_append(&verdict->findings, &symptoms);
    add_picture_findings(v, verdict);

    verdict->frames = v->raster.frames;
    if (!verdict->frames && !link_failed &&
        !pnl_findings_find(&verdict->findings, PNL_CODE_V_ACTIVE))
        report_no_frame(v, verdict);
    verdict->passed =
        verdict->frames && !pnl_findings_reach(&verdict->findings, verdict->fails_from);
    return true;
}
