#include "ddc.h"

#include "cdc/control_clock.h"

enum part { START, WRITE_ADDRESS, OFFSET, RESTART, READ_ADDRESS, DATA, STOP, DONE };
enum quarter { SET_DATA, RAISE_CLOCK, READ_DATA, LOWER_CLOCK };
enum {
    QUARTER_CLOCKS = PNL_CLOCKS_PER_US * 5 / 2,
    LONGEST_STRETCH = PNL_CLOCKS_PER_US * 1000,
    ACK_BIT = 8
};

static bool is_condition(const struct pnl_ddc *d)
{
    return d->part == START || d->part == RESTART || d->part == STOP;
}

static bool sends_zero(const struct pnl_ddc *d)
{
    const unsigned byte = d->part == WRITE_ADDRESS  ? 0xa0
                          : d->part == READ_ADDRESS ? 0xa1
                          : d->part == DATA         ? 0xff
                                                    : 0;
    if (is_condition(d))
        return d->part == STOP;
    return d->bit == ACK_BIT ? d->part == DATA && d->index < 127 : !(byte >> (7 - d->bit) & 1);
}

static void read_data(struct pnl_ddc *d, bool sda)
{
    if (is_condition(d))
        d->sda_pull = d->part != STOP;
    else if (d->bit < ACK_BIT)
        d->byte = (uint8_t)(d->byte << 1 | sda);
    else if (d->part == DATA)
        d->valid = true;
    else
        d->failed = sda;
}

static void next_bit(struct pnl_ddc *d)
{
    d->scl_pull = d->part != STOP;
    if (!is_condition(d) && d->bit++ < ACK_BIT)
        return;
    d->bit = 0;
    if (d->part == DATA && ++d->index < 128)
        return;
    d->part = d->failed && d->part < STOP ? STOP : (uint8_t)(d->part + 1);
}

void pnl_ddc_tick(struct pnl_ddc *ddc, bool rst, bool scl, bool sda)
{
    struct pnl_ddc *d = ddc;
    d->valid = false;
    if (rst)
        *d = (struct pnl_ddc){.quarter = READ_DATA};
    if (rst || d->part == DONE)
        return;
    if (d->quarter == READ_DATA && !scl) {
        if (d->clocks++ == LONGEST_STRETCH) {
            d->part = DONE;
            d->sda_pull = false;
            d->failed = true;
        }
        return;
    }
    /* Start and stop conditions need more set-up and hold time than a bit. */
    if (++d->clocks < (is_condition(d) && d->quarter >= READ_DATA ? 2U : 1U) * QUARTER_CLOCKS)
        return;
    if (d->quarter == SET_DATA)
        d->sda_pull = sends_zero(d);
    else if (d->quarter == RAISE_CLOCK)
        d->scl_pull = false;
    else if (d->quarter == READ_DATA)
        read_data(d, sda);
    else
        next_bit(d);
    d->clocks = 0;
    d->quarter = (d->quarter + 1) & 3;
}
