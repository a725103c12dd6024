#include "ddc.h"

enum part {
    START,
    SEGMENT_ADDRESS,
    SEGMENT,
    SEGMENT_END,
    WRITE_ADDRESS,
    OFFSET,
    RESTART,
    READ_ADDRESS,
    DATA,
    STOP,
    DONE
};
enum quarter { SET_DATA, RAISE_CLOCK, READ_DATA, LOWER_CLOCK };
enum { LONGEST_STRETCH_US = 1000, ACK_BIT = 8, EXTENSION_COUNT_AT = 126 };
enum { SEGMENT_DEVICE = 0x30, EDID_DEVICE = 0x50 };

static bool is_condition(const struct pnl_ddc *d)
{
    return d->part == START || d->part == SEGMENT_END || d->part == RESTART || d->part == STOP;
}

static bool sends_zero(const struct pnl_ddc *d)
{
    const unsigned bytes[DONE] = {
        [SEGMENT_ADDRESS] = SEGMENT_DEVICE << 1, [SEGMENT] = d->block / 2U,
        [WRITE_ADDRESS] = EDID_DEVICE << 1,      [OFFSET] = d->block % 2U * 128,
        [READ_ADDRESS] = EDID_DEVICE << 1 | 1,   [DATA] = 0xff};
    const unsigned byte = bytes[d->part];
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

/* Each block is a transfer of its own. */
static void end_block(struct pnl_ddc *d)
{
    const bool more = !d->failed && !d->sum && d->block != d->last_block;
    d->failed |= d->block && d->sum;
    d->block++;
    d->part = more ? START : DONE;
    d->quarter = more ? READ_DATA : SET_DATA;
}

static void next_bit(struct pnl_ddc *d, unsigned extensions)
{
    d->scl_pull = d->part != STOP;
    if (!is_condition(d) && d->bit++ < ACK_BIT)
        return;
    d->bit = 0;
    if (d->part == DATA) {
        d->sum = (uint8_t)(d->sum + d->byte);
        if (!d->block && d->index == EXTENSION_COUNT_AT)
            d->last_block = d->byte < extensions ? d->byte : (uint8_t)extensions;
        d->index = (d->index + 1) & 127;
        if (d->index)
            return;
    }
    if (d->part == STOP)
        end_block(d);
    else if (d->failed)
        d->part = STOP;
    else /* The first two blocks need no segment. */
        d->part = d->part == START && d->block < 2 ? WRITE_ADDRESS : (uint8_t)(d->part + 1);
}

void pnl_ddc_tick(struct pnl_ddc *ddc, struct pnl_control_parameters parameters, bool rst, bool scl,
                  bool sda)
{
    struct pnl_ddc *d = ddc;
    d->valid = false;
    if (rst)
        *d = (struct pnl_ddc){.quarter = READ_DATA};
    if (rst || d->part == DONE)
        return;
    if (d->quarter == READ_DATA && !scl) {
        if (d->clocks++ == LONGEST_STRETCH_US * parameters.per_us) {
            d->part = DONE;
            d->sda_pull = false;
            d->failed = true;
        }
        return;
    }
    /* Start and stop conditions need more set-up and hold time than a bit. */
    if (++d->clocks <
        (is_condition(d) && d->quarter >= READ_DATA ? 2U : 1U) * (parameters.per_us * 5 / 2))
        return;
    const enum quarter ended = d->quarter;
    d->clocks = 0;
    d->quarter = (d->quarter + 1) & 3;
    if (ended == SET_DATA)
        d->sda_pull = sends_zero(d);
    else if (ended == RAISE_CLOCK)
        d->scl_pull = false;
    else if (ended == READ_DATA)
        read_data(d, sda);
    else
        next_bit(d, parameters.edid_extensions);
}
