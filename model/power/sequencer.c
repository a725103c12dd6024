#include "sequencer.h"

/* Returns the next rung, and whether this rung's timer is held. */
static unsigned descend(const struct pnl_sequencer *s, const struct pnl_sequencer_times *times,
                        struct pnl_sequencer_in in, bool *held)
{
    *held = !(s->leaving || s->darkening) || (s->rung == PNL_RUNG_VLED && !in.pwm_quiet) ||
            (s->rung == PNL_RUNG_VDD && !in.link_quiet);
    if (s->rung >= PNL_RUNG_LED)
        return PNL_RUNG_PWM;
    return s->rung - (!*held && s->waited >= times->down[s->rung - 1] ? 1U : 0U);
}

static unsigned climb(const struct pnl_sequencer *s, const struct pnl_sequencer_times *times,
                      struct pnl_sequencer_in in, bool *held)
{
    *held = s->rung == PNL_RUNG_LINK && !in.video_ok;
    return s->rung +
           (s->rung < PNL_RUNG_DIM && !*held && in.request && s->waited >= times->up[s->rung] ? 1U
                                                                                              : 0U);
}

void pnl_sequencer_tick(struct pnl_sequencer *sequencer, const struct pnl_sequencer_times *times,
                        struct pnl_sequencer_in in)
{
    const struct pnl_sequencer q = *sequencer;
    if (in.rst) {
        *sequencer = (struct pnl_sequencer){0};
        return;
    }
    const bool leaving = q.rung > PNL_RUNG_OFF && (q.leaving || !in.request);
    const bool darkening = q.rung > PNL_RUNG_LINK && (q.darkening || !in.video_ok);
    bool held = false;
    const unsigned rung =
        leaving || darkening ? descend(&q, times, in, &held) : climb(&q, times, in, &held);
    *sequencer = (struct pnl_sequencer){
        .rung = (uint8_t)rung,
        .waited = held || rung != q.rung ? 0 : q.waited + (q.waited < UINT32_MAX),
        .leaving = leaving && rung > PNL_RUNG_OFF,
        .darkening = darkening && rung > PNL_RUNG_LINK,
    };
}
