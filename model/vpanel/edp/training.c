#include "training.h"

#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "parser.h"

/* The window holds whole periods of TPS1 to TPS3, so symbol counts identify the pattern. */
enum { WINDOW = 340, D10_2 = 0x4a, D11_6 = 0xcb, D30_3 = 0x7e };

#define TPS4_START                                                                                 \
    ((uint64_t)PNL_SYMBOL_SR << 48 | (uint64_t)PNL_SYMBOL_BS << 32 |                               \
     (uint64_t)PNL_SYMBOL_BS << 16 | PNL_SYMBOL_SR)

/* TPS4 is SR BS BS SR and then scrambled zeros. Which seed it has under ASSR is not known. */
static void follow_tps4(const struct pnl_edp_training *t, struct pnl_tps4_lane *lane,
                        unsigned symbol)
{
    lane->recent = lane->recent << 16 | symbol;
    for (unsigned seed = 0; seed < 2 && lane->next < PNL_TPS4_DATA; seed++)
        lane->seeds &= ~((unsigned)(symbol != t->keys[seed][lane->next]) << seed);
    lane->next++;
    if (lane->recent == TPS4_START) {
        lane->whole_periods =
            lane->seeds && lane->next == PNL_TPS4_DATA + 4 ? lane->whole_periods + 1 : 0;
        lane->next = 0;
        lane->seeds = 3;
    } else if (!lane->seeds || lane->next >= PNL_TPS4_DATA + 4) {
        lane->seeds = lane->whole_periods = 0;
        lane->next = PNL_TPS4_DATA;
    }
}

static unsigned pattern_of(const struct pnl_edp_training *t, unsigned lanes)
{
    static const unsigned counts[3][3] = {{340, 0, 0}, {204, 68, 68}, {80, 60, 200}};
    const unsigned *seen = t->window.counts;
    for (unsigned i = 0; i < PNL_COUNT(counts); i++)
        if (seen[0] == counts[i][0] * lanes && seen[1] == counts[i][1] * lanes &&
            seen[2] == counts[i][2] * lanes)
            return i + 1;
    for (unsigned lane = 0; lane < lanes; lane++)
        if (!t->lanes[lane].whole_periods)
            return 0;
    return 4;
}

bool pnl_edp_training_take(struct pnl_edp_training *training, unsigned lanes, int64_t time_ps,
                           uint64_t symbols)
{
    struct pnl_edp_training *t = training;
    struct pnl_training_window *w = &t->window;
    if (!w->symbols++)
        w->from_ps = time_ps;
    for (unsigned lane = 0; lane < lanes; lane++) {
        const unsigned symbol = symbols >> 16 * lane & 0x1ff;
        w->counts[0] += symbol == D10_2;
        w->counts[1] += symbol == PNL_SYMBOL_BS;
        w->counts[2] += symbol == D11_6 || symbol == D30_3;
        follow_tps4(t, &t->lanes[lane], symbol);
    }
    if (w->symbols < WINDOW)
        return false;
    const unsigned pattern = pattern_of(t, lanes);
    t->steady = pattern == t->pattern && (w->counts[0] > WINDOW / 2 || w->counts[1]);
    t->pattern = pattern;
    t->from_ps = w->from_ps;
    t->symbol_hz =
        time_ps > w->from_ps ? (WINDOW - 1) * PNL_PS_PER_SECOND / (time_ps - w->from_ps) : 0;
    *w = (struct pnl_training_window){0};
    return true;
}

void pnl_edp_training_restart(struct pnl_edp_training *training)
{
    training->window = (struct pnl_training_window){0};
    training->pattern = 0;
    memset(training->lanes, 0, sizeof training->lanes);
}
