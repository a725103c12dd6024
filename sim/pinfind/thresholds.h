/* thresholds.h: the limits that several parts of the pin finder share. A limit that only one file
 * uses is at the top of that file. A name ending in _ONE_IN is a share: 8 means one eighth. */
#pragma once

enum {
    RESET_CHANGES = 2,       /* A signal may change this often at reset, and still be idle. */
    RARE_CHANGES = 8,        /* Up to this many is a supply or an enable, and not video. */
    STARTUP_PAUSES = 2,      /* A free-running clock may pause this often while its PLL locks. */
    MISSED_EDGES_ONE_IN = 8, /* A signal is on a clock's grid with up to this share of misses. */
    STROBE_ONE_IN = 50,      /* A pulse below this share of a line is a strobe rather than HS. */
    PIPELINE_ONE_IN = 8,     /* Registers delay a copy of a signal by up to this share of a line. */
    LINES_PER_COLOUR_CHANGE = 4, /* A colour that changes less often is not taken for a picture. */
    ROUNDING_PS = 2, /* Two equal intervals may differ by this, once their edges are rounded. */
    MAX_LINES_IN_A_FRAME = 2400,
    LVDS_SLOTS = 7, /* Bits on each lane for each clock. */
    LVDS_LEAST_LANES = 3,
    LVDS_MAX_LANES = 5 /* Of one link. */
};

/* A pulse shorter than this many periods of a clock lasts one period. */
#define ONE_PERIOD_AT_MOST 1.5

/* A serial lane has pulses shorter than this many pixels. */
#define LONGEST_SERIAL_BIT 0.45
