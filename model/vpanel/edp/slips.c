#include "slips.h"

#include "codes.h"
#include "parser.h"

enum {
    MAX_SHIFT = 8,
    NO_FIT = 2 * MAX_SHIFT,
    TAPS = 0x0039,
    LEAST_REPEATS = 6,
    LEAST_INVALID = 2,
    CODE_BITS = 10
};

uint8_t pnl_edp_step_key(uint16_t *lfsr)
{
    unsigned key = 0;
    for (unsigned step = 0; step < 8; step++) {
        const unsigned output = *lfsr >> 15;
        *lfsr = (uint16_t)((unsigned)*lfsr << 1 ^ (output ? TAPS : 0));
        key |= output << step;
    }
    return (uint8_t)key;
}

/* The state `symbols` earlier. */
static uint16_t rewound(uint16_t lfsr, int symbols)
{
    for (int step = 0; step < 8 * symbols; step++)
        lfsr = (uint16_t)(lfsr & 1 ? (lfsr ^ TAPS) >> 1 | 0x8000 : lfsr >> 1);
    for (int step = 0; step > symbols; step--)
        pnl_edp_step_key(&lfsr);
    return lfsr;
}

/* 0, 1, -1, 2, -2, ... */
static int nth_shift(int n)
{
    return n % 2 ? (n + 1) / 2 : -n / 2;
}

/* 0 for a data symbol. */
static unsigned control_of(const struct pnl_edp_held *row, unsigned lane)
{
    const unsigned symbol = row->symbols >> 16 * lane & 0x1ff;
    return symbol & PNL_EDP_K ? symbol : 0;
}

/* How late the lane's control symbols are against lane 0's. The first rows hold the slip itself. */
static int shift_of_controls(const struct pnl_edp_held *rows, size_t count, unsigned lane)
{
    for (int n = 0; n <= 2 * MAX_SHIFT; n++) {
        size_t i = 2 * MAX_SHIFT, controls = 0;
        for (; i + MAX_SHIFT < count &&
               control_of(&rows[i], 0) == control_of(&rows[i] + nth_shift(n), lane);
             i++)
            controls += control_of(&rows[i], 0) != 0;
        if (i + MAX_SHIFT >= count && controls)
            return nth_shift(n);
    }
    return NO_FIT;
}

/* Descrambled rightly, the dummy symbols of a blanking repeat, as do the IDs after a BS. This
 * counts those on lane 0, up to the next SR. */
static size_t count_repeats(const struct pnl_edp_held *rows, size_t count, uint16_t lfsr,
                            size_t *symbols)
{
    size_t repeats = 0;
    unsigned recent = 0;
    bool blanking = false;
    *symbols = 0;
    for (size_t i = 0; i < count && control_of(&rows[i], 0) != PNL_SYMBOL_SR; i++) {
        const unsigned control = control_of(&rows[i], 0),
                       byte = (rows[i].symbols ^ pnl_edp_step_key(&lfsr)) & 0xff;
        blanking = control ? control == PNL_SYMBOL_BS || control == PNL_SYMBOL_SE : blanking || !i;
        if (control || !blanking)
            continue;
        repeats += byte == (recent >> 16 & 0xff);
        recent = recent << 8 | byte;
        ++*symbols;
    }
    return repeats;
}

static int shift_of_scrambler(const struct pnl_edp_held *rows, size_t count, uint16_t lfsr)
{
    size_t most = 0, symbols = 0, in_place = 0;
    int best = 0;
    for (int n = 0; n <= 2 * MAX_SHIFT; n++) {
        const size_t repeats = count_repeats(rows, count, rewound(lfsr, nth_shift(n)), &symbols);
        in_place = n ? in_place : repeats;
        if (repeats > most) {
            most = repeats;
            best = nth_shift(n);
        }
    }
    return most >= LEAST_REPEATS && most > 4 * in_place && 8 * most > symbols ? best : 0;
}

struct pnl_edp_shift pnl_edp_symbol_shift(const struct pnl_edp_held *rows, size_t count,
                                          unsigned lanes, uint16_t lfsr)
{
    int late[PNL_EDP_MAX_LANES] = {0};
    int first = shift_of_scrambler(rows, count, lfsr);
    struct pnl_edp_shift shift = {0};
    for (unsigned lane = 1; lane < lanes; lane++) {
        late[lane] = shift_of_controls(rows, count, lane);
        if (late[lane] == NO_FIT)
            return shift;
    }
    /* A slip ahead of the scrambler shows only against the other lanes. */
    if (!first && lanes == 4 && late[1] == late[2] && late[2] == late[3])
        first = -late[1];
    for (unsigned lane = 0; lane < lanes; lane++)
        if (first + late[lane] && (!shift.lanes || shift.by == first + late[lane])) {
            shift.lanes |= 1U << lane;
            shift.by = first + late[lane];
        }
    return shift;
}

/* For codes that begin `late` bits into each word. */
static unsigned count_invalid(const uint64_t *codes, uint64_t oldest, unsigned lane, unsigned late,
                              const uint16_t *table)
{
    unsigned invalid = 0;
    for (uint64_t i = oldest; i + 1 < oldest + PNL_CODE_HISTORY; i++) {
        const uint64_t pair = (codes[i % PNL_CODE_HISTORY] >> 16 * lane & 0x3ff) |
                              (codes[(i + 1) % PNL_CODE_HISTORY] >> 16 * lane & 0x3ff) << CODE_BITS;
        invalid += !(table[pair >> late & 0x3ff] & (PNL_CODE_AT_NEGATIVE | PNL_CODE_AT_POSITIVE));
    }
    return invalid;
}

/* The only other bit at which the lane's codes are all valid, or 0. */
static int late_bits(const uint64_t *codes, uint64_t oldest, unsigned lane, const uint16_t *table)
{
    int found = 0;
    if (count_invalid(codes, oldest, lane, 0, table) < LEAST_INVALID)
        return 0;
    for (int late = 1; late < CODE_BITS; late++) {
        if (count_invalid(codes, oldest, lane, (unsigned)late, table))
            continue;
        if (found)
            return 0;
        found = late <= CODE_BITS / 2 ? late : late - CODE_BITS;
    }
    return found;
}

struct pnl_edp_shift pnl_edp_bit_shift(const uint64_t codes[PNL_CODE_HISTORY], uint64_t oldest,
                                       unsigned lanes, const uint16_t table[1024])
{
    struct pnl_edp_shift shift = {0};
    for (unsigned lane = 0; lane < lanes && !shift.by; lane++)
        shift.by = late_bits(codes, oldest, lane, table);
    const unsigned late = (unsigned)(shift.by + CODE_BITS) % CODE_BITS;
    for (unsigned lane = 0; lane < lanes && shift.by; lane++)
        if (count_invalid(codes, oldest, lane, 0, table) &&
            !count_invalid(codes, oldest, lane, late, table))
            shift.lanes |= 1U << lane;
    return shift;
}
