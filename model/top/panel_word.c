#include "panel_word.h"

#include <string.h>

#include "base/quantity.h"
#include "link/edp_budget.h"
#include "lvds/lvds_tx.h"

#define SYMBOL_HZ_PER_CODE 27000000

static void add(struct pnl_panel_word *word, const char *name, unsigned width, int64_t value)
{
    word->fields[word->count++] =
        (struct pnl_panel_field){name, width, (uint32_t)((uint64_t)value & ((1ULL << width) - 1))};
}

static void add_video(struct pnl_panel_word *word, const struct pnl_signal *signal)
{
    const struct pnl_mode *mode = &signal->mode;
    const struct pnl_link *link = &signal->link;
    const struct pnl_lvds_format lvds = pnl_lvds_format_for(link);
    add(word, "hactive", 16, mode->h.active);
    add(word, "hfront", 16, mode->h.front);
    add(word, "hsync", 16, mode->h.sync);
    add(word, "hback", 16, mode->h.back);
    add(word, "vactive", 16, mode->v.active);
    add(word, "vfront", 16, mode->v.front);
    add(word, "vsync", 16, mode->v.sync);
    add(word, "vback", 16, mode->v.back);
    add(word, "vs_phase", 16, mode->vs_phase);
    add(word, "de_low", 1, mode->de_active_low);
    add(word, "hs_low", 1, mode->h.polarity != PNL_ACTIVE_HIGH);
    add(word, "vs_low", 1, mode->v.polarity != PNL_ACTIVE_HIGH);
    add(word, "bpc", 4, link->bpc);
    add(word, "mapping", 3, lvds.mapping);
    add(word, "mirror", 1, lvds.mirror);
    add(word, "dual", 1, lvds.dual);
}

static void add_power(struct pnl_panel_word *word, const struct pnl_control_settings *control)
{
    const uint32_t *up = control->times.up, *down = control->times.down;
    add(word, "up5: backlight on to dimming", 32, up[5]);
    add(word, "up4: PWM to backlight on", 32, up[4]);
    add(word, "up3: LED supply to PWM", 32, up[3]);
    add(word, "up2: video to LED supply", 32, up[2]);
    add(word, "up1: VDD to link", 32, up[1]);
    add(word, "up0: least time off", 32, up[0]);
    add(word, "down3: backlight off to PWM off", 32, down[3]);
    add(word, "down2: PWM off to LED supply off", 32, down[2]);
    add(word, "down1: LED supply off to link off", 32, down[1]);
    add(word, "down0: link off to VDD off", 32, down[0]);
    add(word, "pwm_period", 24, control->pwm_period);
    add(word, "pwm_least", 24, control->pwm_least);
    add(word, "pwm_most", 24, control->pwm_most);
    add(word, "pwm_start_least", 24, control->pwm_start_least);
}

static int64_t tu_valid_of(const struct pnl_signal *signal, uint64_t clock_hz)
{
    const struct pnl_edp_format *format = &signal->link.edp;
    return (int64_t)pnl_scale(clock_hz * 3 * signal->link.bpc, (uint64_t)format->tu << 16,
                              8ULL * (format->lanes ? format->lanes : 1) * SYMBOL_HZ_PER_CODE);
}

static void add_edp(struct pnl_panel_word *word, const struct pnl_signal *signal,
                    const struct pnl_link_policy *policy, struct pnl_panel_choices choices)
{
    const struct pnl_edp_format *format = &signal->link.edp;
    const struct pnl_training_terms *wanted = &policy->wanted;
    const uint64_t clock_hz = (uint64_t)signal->mode.clock_hz;
    add(word, "lanes", 3, format->lanes);
    add(word, "tu_size", 7, format->tu);
    add(word, "tu_valid at 0.27 Gb/s", 28, tu_valid_of(signal, clock_hz));
    add(word, "spread_tu_valid at 0.27 Gb/s", 28,
        tu_valid_of(signal,
                    pnl_scale(clock_hz, 2000000, (uint64_t)(2000000 - choices.spread_ppm))));
    add(word, "twice_mvid at 0.27 Gb/s", 24,
        (int64_t)pnl_scale(2 * clock_hz, PNL_EDP_NVID, SYMBOL_HZ_PER_CODE));
    add(word, "measure_mvid", 1, format->measured_mvid);
    add(word, "enhanced", 1, wanted->enhanced);
    add(word, "assr", 1, wanted->assr);
    add(word, "spread", 1, wanted->spread);
    add(word, "vrr", 1, wanted->vrr);
    add(word, "tps4", 1, wanted->tps4);
    add(word, "aux_backlight", 1, policy->aux_backlight);
    add(word, "fixed_framing", 1, choices.fixed_framing);
    add(word, "fixed_seed", 1, choices.fixed_seed);
    add(word, "rates: bit n is n x 0.27 Gb/s", 32, wanted->rates);
    add(word, "first_rate", 5, wanted->first_rate);
    add(word, "hpd_blind", 32, policy->hpd_blind);
    add(word, "hpd_patience", 32, policy->hpd_patience);
    add(word, "before_training", 32, policy->before_training);
    add(word, "training_time", 32, policy->training_time);
    add(word, "before_video", 32, policy->before_video);
    add(word, "vblank_us", 16, policy->vblank_us);
    add(word, "light_cycles", 24, policy->light_cycles);
}

struct pnl_panel_word pnl_panel_word_of(const struct pnl_signal *signal,
                                        const struct pnl_control_settings *control,
                                        struct pnl_panel_choices choices)
{
    struct pnl_panel_word word = {1, {{"spare", PNL_PANEL_WORD_BITS, 0}}};
    add_video(&word, signal);
    add_power(&word, control);
    const unsigned common = word.count;
    add_edp(&word, signal, &control->link, choices);
    for (unsigned i = 1; i < word.count; i++)
        word.fields[0].width -= word.fields[i].width;
    if (signal->link.kind != PNL_LINK_EDP) {
        struct pnl_panel_field rest = {"only for eDP", 0, 0};
        while (word.count > common)
            rest.width += word.fields[--word.count].width;
        word.fields[word.count++] = rest;
    }
    return word;
}

void pnl_panel_word_pack(const struct pnl_panel_word *word, uint32_t bits[PNL_PANEL_WORD_BITS / 32])
{
    unsigned at = PNL_PANEL_WORD_BITS;
    memset(bits, 0, PNL_PANEL_WORD_BITS / 8);
    for (const struct pnl_panel_field *f = word->fields; f < word->fields + word->count; f++) {
        at -= f->width;
        for (unsigned bit = 0; bit < f->width && bit < 32; bit++)
            bits[(at + bit) / 32] |= (f->value >> bit & 1) << (at + bit) % 32;
    }
}
