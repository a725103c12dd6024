/* pins.h: how a bench's outputs are packed into words, and the name of each field.
 *
 * Pixel clock:  0  a row of the pixel stream
 *               1  x, y, then the flags below
 *               2, 3  LVDS: each link's words
 * Link clock:   LVDS, one word: the pins as the virtual panel takes them
 *               eDP, a word per lane: the fields below */
#pragma once
#include "link/link.h"

enum { PIXEL_WORDS = 4, MOST_LINK_WORDS = 4 };
enum { PIN_Y = 16, PIN_REQUEST = 32, PIN_RUNNING, PIN_TOGGLE, PIN_OVERFLOW = PIN_TOGGLE };
enum { PIN_BYTES = 20, PIN_K = 36, PIN_ROLES = 38, PIN_UNDERFLOW = 46, PIN_IDLE };

enum domain { PIXEL_DOMAIN, LINK_DOMAIN };

struct pin {
    char name[24];
    const char *group; /* In GTKWave. */
    enum domain domain;
    unsigned word, shift, width;
    bool decimal;
};

struct pin_list {
    unsigned count;
    struct pin items[40];
};

/* The pins that this link uses, at the widths that it uses. */
struct pin_list pins_of(const struct pnl_link *link);

static inline unsigned link_words(enum pnl_link_kind kind)
{
    return kind == PNL_LINK_EDP ? MOST_LINK_WORDS : 1;
}

static inline const char *link_clock_name(enum pnl_link_kind kind)
{
    return kind == PNL_LINK_EDP ? "link_clk" : "bit_clk";
}

static inline uint64_t pin_value(const struct pin *pin, const uint64_t *words)
{
    return words[pin->word] >> pin->shift & ((1ULL << pin->width) - 1);
}

/* eDP: the first or second symbol of a link clock, as a row of the edp10 or the edp stream. */
static inline uint64_t pins_edp_codes(const uint64_t *words, unsigned second)
{
    uint64_t row = 0;
    for (unsigned lane = 0; lane < MOST_LINK_WORDS; lane++)
        row |= (words[lane] >> 10 * second & 0x3ff) << 16 * lane;
    return row;
}

static inline uint64_t pins_edp_symbols(const uint64_t *words, unsigned second)
{
    uint64_t row = 0;
    for (unsigned lane = 0; lane < MOST_LINK_WORDS; lane++)
        row |= ((words[lane] >> (PIN_BYTES + 8 * second) & 0xff) |
                (words[lane] >> (PIN_K + second) & 1) << 8)
               << 16 * lane;
    return row;
}
