/* pins.h: the rows of pin_list.h, as positions in a bench's words and as the signals of one
 * link. */
#pragma once
#include "link/link.h"
#include "pin_list.h"
#include "schedule.h"

enum { PIXEL_WORDS = 4, MAX_LINK_WORDS = 4 };

/* Where a transmitter's port starts in its word. */
#define PIN_AT(port) pin_at_##port
#define PIN_SHIFT(port, name, group, word, shift, ...) PIN_AT(port) = (shift),
enum { VIDEO_PIXEL_PINS(PIN_SHIFT) EDP_PIXEL_PINS(PIN_SHIFT) };
enum { EDP_LINK_PINS(PIN_SHIFT) EDP_LANE_PINS(PIN_SHIFT) };

/* Adds the model's value of a row to `words`. */
#define PIN_PACK(port, name, group, word, shift, width, shape, value)                              \
    words[word] |= (uint64_t)(value) << (shift);

/* How a port becomes signals. */
enum pin_shape {
    PLAIN,
    DECIMAL,
    COLOURS,    /* r, g and b, at the link's depth. */
    LANE_BITS,  /* A bit for each LVDS lane in use. */
    LANE_WORDS, /* A 7-bit signal for each LVDS lane. */
    IF_DUAL = 8 /* A flag: only a dual link has this pin. */
};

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

/* All of the control block's pins. */
const struct pin *control_pins(unsigned *count);

static inline unsigned link_words(enum pnl_link_kind kind)
{
    return kind == PNL_LINK_EDP ? MAX_LINK_WORDS : 1;
}

static inline const char *link_clock_name(enum pnl_link_kind kind)
{
    return kind == PNL_LINK_EDP ? "link_clk" : "bit_clk";
}

static inline uint64_t pin_value(const struct pin *pin, const uint64_t *words)
{
    return words[pin->word] >> pin->shift & ((1ULL << pin->width) - 1);
}

/* eDP: packs 16 bits of each lane's word, starting at `shift`, into one row. */
static inline uint64_t pins_edp_lanes(const uint64_t *words, unsigned shift)
{
    uint64_t row = 0;
    for (unsigned lane = 0; lane < MAX_LINK_WORDS; lane++)
        row |= (uint64_t)(uint16_t)(words[lane] >> shift) << 16 * lane;
    return row;
}

/* eDP: the first or second symbol of a link clock, as a row of the edp10 or the edp stream. */
static inline uint64_t pins_edp_codes(const uint64_t *words, unsigned second)
{
    return pins_edp_lanes(words, 10 * second) & 0x03ff03ff03ff03ffULL;
}

static inline uint64_t pins_edp_symbols(const uint64_t *words, unsigned second)
{
    return (pins_edp_lanes(words, PIN_AT(bytes_o)) >> 8 * second & 0x00ff00ff00ff00ffULL) |
           (pins_edp_lanes(words, PIN_AT(k_o)) >> second & 0x0001000100010001ULL) << 8;
}
