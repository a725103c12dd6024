#include "aux_rx.h"

#define DOUBLE (per_us * 3 / 4)
#define SYNC (per_us * 3 / 2)
#define DEAD (per_us * 4)

/* A run at the level rx->line has ended. */
static void take_run(struct pnl_aux_rx *rx, unsigned per_us)
{
    if (!rx->active) {
        rx->active = rx->line && rx->run >= SYNC && rx->run < DEAD;
        rx->sync = rx->run;
    } else if (!rx->in_data) {
        /* The sync was high for five half bits. If it is as long low, a 0 has begun. */
        rx->in_data = true;
        rx->mid_bit = rx->sync - rx->run < (int)per_us / 4;
        rx->bits = rx->mid_bit;
        rx->byte = 0;
    } else if (rx->mid_bit && rx->run < DOUBLE) {
        rx->mid_bit = false;
    } else {
        rx->mid_bit = true;
        rx->byte = (uint8_t)(rx->byte << 1 | rx->line);
        rx->bits = (rx->bits + 1) & 7;
        rx->valid = rx->bits == 0;
    }
}

void pnl_aux_rx_tick(struct pnl_aux_rx *rx, unsigned per_us, bool rst, bool line)
{
    const bool changes = line != rx->line;
    rx->valid = rx->stop = false;
    if (rst || (rx->active && rx->run == DEAD)) {
        rx->active = rx->in_data = false;
        rx->byte = 0;
    } else if (rx->in_data && rx->line && rx->run == SYNC) {
        rx->active = rx->in_data = false;
        rx->stop = rx->bits == 0;
    } else if (changes) {
        take_run(rx, per_us);
    }
    rx->run = rst || changes ? 1 : (uint8_t)(rx->run + (rx->run < DEAD));
    rx->line = line;
}
