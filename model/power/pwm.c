#include "pwm.h"

void pnl_pwm_tick(struct pnl_pwm *pwm, const struct pnl_pwm_in *in)
{
    const bool pulse_ends = pwm->level && pwm->high == 1;
    if (in->rst || (!in->enable && (pulse_ends || !pwm->busy))) {
        pwm->level = pwm->busy = false;
    } else if (pwm->busy && pwm->left != 1) {
        pwm->left--;
        pwm->high -= pwm->level;
        pwm->level = pwm->level && !pulse_ends;
    } else {
        const uint32_t capped = in->high > in->most ? in->most : in->high;
        *pwm = (struct pnl_pwm){in->period, in->high < in->least ? in->least : capped, true, true};
    }
}
