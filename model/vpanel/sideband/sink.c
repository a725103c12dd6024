#include "sink.h"

#include <string.h>

#define US 1000000LL
#define MS PNL_PS_PER_MS
#define BLACK_AFTER_LOSS (64 * MS)

enum { REPLY_ZEROS = 28, PSR_ENABLE = 0x170 };

const char *const *pnl_screen_names(void)
{
    static const char *const names[] = {"off",  "noise",        "black",     "video",
                                        "held", "self-refresh", "self-test", NULL};
    return names;
}

void pnl_sink_init(struct pnl_sink *sink, const struct pnl_sink_setup *setup)
{
    const struct pnl_sink_quirks *quirks = &setup->quirks;
    *sink = (struct pnl_sink){.setup = *setup,
                              .aux = {.log = setup->log, .context = setup->context},
                              .eeprom = {.absent = quirks->mute || quirks->nack,
                                         .stretch_ps = quirks->slow ? 30 * US : 0,
                                         .log = setup->log,
                                         .context = setup->context}};
    sink->dpcd = (struct pnl_responder){.quirks = *quirks, .eeprom = &sink->eeprom};
    memset(sink->eeprom.bytes, 0xff, sizeof sink->eeprom.bytes);
    memcpy(sink->eeprom.bytes, setup->edid, 128);
    sink->eeprom.bytes[127] ^= quirks->bad_edid;
}

/* Zeros, high and low for four halves each, the bytes, and again high and low. -1 after that. */
static int reply_level(const struct pnl_sink *s, int64_t half)
{
    const int64_t data = half - 2LL * REPLY_ZEROS - 8, stop = data - 16LL * s->reply_count;
    if (data < -8)
        return (int)(half % 2);
    if (data < 0 || stop >= 0)
        return stop >= 8 ? -1 : data < -4 || (stop >= 0 && stop < 4);
    return (s->reply[data / 16] >> (7 - data / 2 % 8) & 1) ^ (int)(data % 2);
}

static void step_aux(struct pnl_sink *s, int64_t now, bool line, bool ready,
                     const struct pnl_link_status *link)
{
    const struct pnl_sink_quirks *quirks = &s->setup.quirks;
    const struct pnl_aux_frame *request =
        line != s->aux.level ? pnl_aux_monitor_level(&s->aux, now, line) : NULL;
    if (request && ready) {
        s->reply_count = pnl_dpcd_answer(&s->dpcd, request, link, s->reply);
        s->reply_ps = now + (quirks->slow ? 290 : 20) * US;
    }
    int level = -1;
    if (s->reply_count && now >= s->reply_ps) {
        level = ready ? reply_level(s, (now - s->reply_ps) / (quirks->slow     ? 595000
                                                              : quirks->defers ? 410000
                                                                               : 500000))
                      : -1;
        s->reply_count = level < 0 ? 0 : s->reply_count;
    }
    s->out.aux_drive = level >= 0;
    s->out.aux = level > 0;
}

/* It stores the frame that follows the packet, and on exit shows its store for one frame more. */
static void step_psr(struct pnl_sink *s, const struct pnl_link_status *link)
{
    enum pnl_psr_state *state = &s->dpcd.psr;
    if (link->vsc_packets != s->packets_seen) {
        s->packets_seen = link->vsc_packets;
        if (link->vsc_active && *state == PNL_PSR_INACTIVE && s->dpcd.low[PSR_ENABLE] & 1 &&
            !s->setup.quirks.stuck_psr) {
            *state = PNL_PSR_CAPTURING;
            s->frames_due = link->frames_begun + 2;
        } else if (!link->vsc_active && (*state == PNL_PSR_ACTIVE || *state == PNL_PSR_CAPTURING)) {
            *state = PNL_PSR_RESYNC;
            s->frames_due = link->frames_begun + 1;
        }
    }
    if ((*state == PNL_PSR_CAPTURING || *state == PNL_PSR_RESYNC) &&
        link->frames_begun >= s->frames_due) {
        s->stored_crc = *state == PNL_PSR_CAPTURING ? link->frame_crc : s->stored_crc;
        *state = *state == PNL_PSR_CAPTURING ? PNL_PSR_ACTIVE : PNL_PSR_INACTIVE;
    }
    s->out.gpio_psr = *state >= PNL_PSR_ACTIVE;
}

static enum pnl_screen screen_of(struct pnl_sink *s, int64_t now,
                                 const struct pnl_link_status *link)
{
    const bool edp = s->setup.link.kind == PNL_LINK_EDP,
               valid = link->video && (!edp || s->dpcd.equalized);
    if (s->out.gpio_psr)
        return PNL_SCREEN_SELF_REFRESH;
    if (valid && !s->showing && now >= link->video_since_ps + s->setup.show_ps) {
        s->showing = true;
        if (edp)
            pnl_power_monitor_event(s->setup.monitor, now, PNL_VIDEO_SHOWN);
    }
    if (s->showing && valid)
        return PNL_SCREEN_VIDEO;
    /* An eDP panel that is not told of the end of video holds its picture for a while. */
    if (s->showing && edp && !link->video && !link->no_video_flag &&
        now < link->last_line_ps + BLACK_AFTER_LOSS)
        return PNL_SCREEN_HELD;
    s->showing = false;
    return edp && now >= s->powered_ps + s->setup.black_ps ? PNL_SCREEN_BLACK : PNL_SCREEN_NOISE;
}

static void step_h_sync(struct pnl_sink *s, int64_t now)
{
    const struct pnl_mode *mode = s->setup.mode;
    const bool stored = s->out.screen == PNL_SCREEN_SELF_REFRESH;
    if (now - s->line_start_ps >= US) {
        const int64_t line_ps =
            stored ? PNL_PS_PER_SECOND / s->setup.panel->psr_hz / pnl_axis_total(&mode->v)
                   : PNL_PS_PER_SECOND / mode->clock_hz * pnl_axis_total(&mode->h);
        if (now - s->line_start_ps >= line_ps && (stored || s->out.screen == PNL_SCREEN_VIDEO)) {
            s->line_start_ps =
                now - s->line_start_ps < 2 * line_ps ? s->line_start_ps + line_ps : now;
            s->stored_lines += stored;
        }
    }
    s->out.h_sync = now - s->line_start_ps < US;
}

static void step_edp(struct pnl_sink *s, int64_t now, struct pnl_sink_in in,
                     const struct pnl_link_status *link)
{
    const struct pnl_sink_quirks *quirks = &s->setup.quirks;
    const bool ready = now >= s->powered_ps + s->setup.hpd_ps && !quirks->no_hpd;
    if (!in.backlight)
        s->lit_ps = now;
    if ((quirks->irq || quirks->unplug) && !s->upset && now - s->lit_ps > MS / 2) {
        s->upset = true;
        s->dpcd.recovered = s->dpcd.equalized = false;
        s->hpd_back_ps = now + (quirks->unplug ? 5000 : 750) * US;
    }
    if (!s->black_logged && now >= s->powered_ps + s->setup.black_ps) {
        s->black_logged = true;
        pnl_power_monitor_event(s->setup.monitor, now, PNL_BLACK_SHOWN);
    }
    s->out.hpd = ready && now >= s->hpd_back_ps;
    step_aux(s, now, in.aux, ready, link);
    step_psr(s, link);
}

struct pnl_sink_out pnl_sink_step(struct pnl_sink *sink, int64_t time_ps, struct pnl_sink_in in,
                                  const struct pnl_link_status *link)
{
    struct pnl_sink *s = sink;
    if (in.powered && !s->powered) {
        s->powered_ps = time_ps;
        s->packets_seen = link->vsc_packets;
        s->showing = s->black_logged = s->eeprom.selected = s->eeprom.sda_pull = false;
        pnl_dpcd_reset(&s->dpcd, s->setup.panel, &s->setup.link.edp);
    }
    s->powered = in.powered;
    if (!in.powered) {
        s->out = (struct pnl_sink_out){0};
        return s->out;
    }
    if (s->setup.link.kind == PNL_LINK_EDP) {
        step_edp(s, time_ps, in, link);
    } else {
        s->out.scl_pull = pnl_eeprom_step(&s->eeprom, time_ps, in.scl, in.sda);
        s->out.sda_pull = s->eeprom.sda_pull;
    }
    s->out.screen = screen_of(s, time_ps, link);
    if (in.self_test && s->setup.panel->self_test_pin)
        s->out.screen = PNL_SCREEN_SELF_TEST;
    if (s->setup.panel->psr_hz)
        step_h_sync(s, time_ps);
    return s->out;
}
