/* serializer.h: 7:1 serializer for one link and its clock lane, twin of serializer.sv. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* One field per register; zero is reset. */
struct pnl_lvds_serializer {
    uint8_t toggle; /* Two-stage synchronizer; the newer sample is bit 0. */
    bool locked;
    uint8_t clock_word;
    uint64_t shift;
};

/* One rising edge of the bit clock. The first change of `toggle` fixes the word boundary. */
static inline void pnl_lvds_serializer_tick(struct pnl_lvds_serializer *s, bool rst, bool toggle,
                                            uint64_t words)
{
    const uint64_t slot_6 = 0x10204081; /* Bit 0 of each lane. */
    const bool load = s->locked ? (s->clock_word & 0x18) == 0x10 : (s->toggle & 2) != 0;
    if (rst) {
        s->toggle = s->clock_word = 0;
        s->locked = false;
        s->shift = 0;
        return;
    }
    s->toggle = (uint8_t)((s->toggle << 1 | toggle) & 3);
    s->locked |= load;
    s->clock_word = (uint8_t)(load ? 0x63 : (s->clock_word << 1 | s->clock_word >> 6) & 0x7f);
    s->shift = load ? words : s->shift << 1 & slot_6 * 0x7e;
}

static inline bool pnl_lvds_serializer_clock(const struct pnl_lvds_serializer *s)
{
    return s->clock_word >> 6;
}

/* The data pins; bit n is lane n. */
static inline unsigned pnl_lvds_serializer_data(const struct pnl_lvds_serializer *s)
{
    /* The multiplication moves bit 7n to bit 24 + n; no two partial products overlap. */
    return (unsigned)((s->shift >> 6 & 0x10204081) * 0x1041041 >> 24 & 0x1f);
}
