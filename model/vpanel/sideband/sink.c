#include "sink.h"

#include <string.h>

#define BLACK_AFTER_LOSS (64 * PNL_PS_PER_MS)

enum { REPLY_ZEROS = 28, SINK_SPECIFIC_IRQ = 0x40, STORE_LATER = 8 };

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
                              .eeprom = {.size = setup->edid_size,
                                         .absent = quirks->mute || quirks->nack,
                                         .stretch_ps = quirks->slow ? 30 * PNL_PS_PER_US : 0}};
    sink->responder = (struct pnl_responder){.quirks = *quirks, .eeprom = &sink->eeprom};
    memcpy(sink->eeprom.bytes, setup->edid, setup->edid_size);
    sink->eeprom.bytes[127] ^= quirks->bad_edid;
}

/* A reply's level in this half bit: zeros, SYNC END, the bytes, then STOP. -1 after the end. */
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
    const struct pnl_aux_frame *request = line != s->setup.sideband->aux.level
                                              ? pnl_sideband_aux(s->setup.sideband, now, line)
                                              : NULL;
    if (request && ready) {
        s->reply_count = pnl_responder_answer(&s->responder, request, link, s->reply);
        s->reply_ps = now + (quirks->slow ? 290 : 20) * PNL_PS_PER_US;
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

/* PSR captures the first or second frame after the packet. On exit it shows that for one more
 * frame. */
static void step_psr(struct pnl_sink *s, const struct pnl_link_status *link)
{
    enum pnl_psr_state *state = &s->responder.psr;
    if (link->vsc_packets != s->packets_seen) {
        const unsigned enable = pnl_dpcd_get(&s->responder.registers, PNL_DPCD_PSR_ENABLE);
        s->packets_seen = link->vsc_packets;
        if (link->vsc_active && *state == PNL_PSR_INACTIVE && enable & 1 &&
            !s->setup.quirks.stuck_psr) {
            *state = PNL_PSR_CAPTURING;
            s->frames_due = link->frames_begun + (enable & STORE_LATER ? 3 : 2);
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
               valid = link->video && (!edp || s->responder.equalized);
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
    if (now - s->line_start_ps >= PNL_PS_PER_US) {
        const int64_t line_ps =
            stored ? PNL_PS_PER_SECOND / s->setup.panel->psr_hz / pnl_axis_total(&mode->v)
                   : PNL_PS_PER_SECOND / mode->clock_hz * pnl_axis_total(&mode->h);
        if (now - s->line_start_ps >= line_ps && (stored || s->out.screen == PNL_SCREEN_VIDEO)) {
            s->line_start_ps =
                now - s->line_start_ps < 2 * line_ps ? s->line_start_ps + line_ps : now;
            s->stored_lines += stored;
        }
    }
    s->out.h_sync = now - s->line_start_ps < PNL_PS_PER_US;
}

static void interrupt(struct pnl_sink *s, int64_t now, int64_t low_ps)
{
    s->hpd_back_ps = now + low_ps;
    pnl_dpcd_set(&s->responder.registers, PNL_DPCD_IRQ_CAUSES,
                 low_ps < 2 * PNL_PS_PER_MS ? SINK_SPECIFIC_IRQ : 0);
}

static void inject_faults(struct pnl_sink *s, int64_t now, bool backlight)
{
    const struct pnl_sink_quirks *quirks = &s->setup.quirks;
    if (!backlight)
        s->lit_ps = now;
    if ((quirks->irq || quirks->unplug) && !s->irq_injected &&
        now - s->lit_ps > PNL_PS_PER_MS / 2) {
        s->irq_injected = true;
        s->responder.recovered = s->responder.equalized = false;
        interrupt(s, now, (quirks->unplug ? 5000 : 750) * PNL_PS_PER_US);
    }
    if (quirks->psr_error && !s->psr_error_injected && s->responder.psr == PNL_PSR_ACTIVE) {
        s->psr_error_injected = true;
        pnl_dpcd_set(&s->responder.registers, PNL_DPCD_PSR_ERRORS, 1);
        interrupt(s, now, 750 * PNL_PS_PER_US);
    }
}

/* A panel with both an enable pin and AUX control follows the pin until DPCD 720 is written. */
static bool backlight_is_on(const struct pnl_responder *r, bool pin)
{
    if (!r->caps.enable_by_aux)
        return pin;
    const bool bit = pnl_dpcd_get(&r->registers, PNL_DPCD_BACKLIGHT) & 1;
    return r->caps.enable_by_pin
               ? pin && (bit || !pnl_dpcd_knows(&r->registers, PNL_DPCD_BACKLIGHT))
               : bit;
}

static void step_edp(struct pnl_sink *s, int64_t now, struct pnl_sink_in in,
                     const struct pnl_link_status *link)
{
    const struct pnl_sink_quirks *quirks = &s->setup.quirks;
    const int64_t on_ps = now - s->powered_ps;
    const bool ready = on_ps >= s->setup.hpd_ps && !quirks->no_hpd &&
                       (!quirks->spike_ps || on_ps >= quirks->spike_ps + PNL_PS_PER_MS);
    s->out.backlight = backlight_is_on(&s->responder, in.backlight);
    inject_faults(s, now, s->out.backlight);
    if (!s->black_logged && now >= s->powered_ps + s->setup.black_ps) {
        s->black_logged = true;
        pnl_power_monitor_event(s->setup.monitor, now, PNL_BLACK_SHOWN);
    }
    s->out.hpd = (ready && now >= s->hpd_back_ps) || on_ps < quirks->spike_ps;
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
        pnl_responder_reset(&s->responder, s->setup.dpcd);
    }
    s->powered = in.powered;
    if (!in.powered) {
        s->out = (struct pnl_sink_out){0};
        return s->out;
    }
    if (s->setup.link.kind == PNL_LINK_EDP) {
        step_edp(s, time_ps, in, link);
    } else {
        if (in.scl != s->eeprom.scl || in.sda != s->eeprom.sda)
            pnl_sideband_i2c(s->setup.sideband, time_ps, in.scl, in.sda);
        s->out.backlight = in.backlight;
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
