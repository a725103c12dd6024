#include "supply.h"

#include <math.h>

/* Steps of 5 % of the nominal voltage land exactly on 10 % and 90 %. */
enum { STEPS = 20 };

void supply_switch(struct supply *supply, int64_t time_ps, bool on)
{
    struct supply *s = supply;
    if (on == s->on)
        return;
    s->on = on;
    s->from = s->volts;
    s->to = on ? s->nominal : 0;
    s->steps = (int)lround(fabs(s->to - s->from) / s->nominal * STEPS);
    s->steps += !s->steps;
    s->start_ps = time_ps;
    s->span_ps = (on ? s->rise_ps : s->fall_ps) * s->steps / (STEPS * 8 / 10);
    s->step = 0;
}

void supply_move(struct supply *supply, int64_t time_ps, double volts, int64_t span_ps)
{
    /* The first step is immediate, so that `span_ps` lies between the first step and the last. */
    supply->from = supply->volts;
    supply->to = volts;
    supply->steps = STEPS;
    supply->start_ps = time_ps - span_ps / (STEPS - 1);
    supply->span_ps = span_ps + span_ps / (STEPS - 1);
    supply->step = 0;
}

bool supply_step(struct supply *supply, int64_t now_ps, int64_t *time_ps)
{
    struct supply *s = supply;
    if (s->step == s->steps)
        return false;
    *time_ps = s->start_ps + s->span_ps * (s->step + 1) / s->steps;
    if (*time_ps > now_ps)
        return false;
    s->volts = s->from + (s->to - s->from) * ++s->step / s->steps;
    return true;
}
