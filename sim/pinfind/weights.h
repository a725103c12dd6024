/* weights.h: every score of the pin finder, grouped by what it ranks. A score is the sum of the
 * weights that apply. The highest wins, and 0 rules a signal out. Scores are compared only within
 * their group; where one includes another, its heading says so. */
#pragma once

/* How well a name fits a role's words: name_score(). */
enum {
    NAME_EXACT = 100,       /* "hsync", or with output words such as "lcd_hsync_o". */
    NAME_NEUTRAL_WORD = -2, /* For each, so that "hsync" beats "hsync_reg". */
    NAME_NUMBER = -4,       /* "hsync2" is probably a pipeline stage. */
    NAME_INPUT_WORD = -6,   /* "hsync_in" is on the wrong side of the design. */
    NAME_OTHER_WORD = -8,   /* For each word that is none of those. */
    NAME_NOT_EXACT = -45,   /* Once, with any such word: "hsync_count" is not clearly HS. */
    NAME_SUBSTRING = 50,    /* The whole score of a word inside another, as in "activevideo". */
    CLEARLY_NAMED = 80,     /* From here up, a name is trusted without a look at the signal. */
    PLAUSIBLY_NAMED = 70    /* Above this, a name has only the role's word and affixes. */
};

/* How likely a net is to be a pin, by its place: finder_proximity(). It breaks ties elsewhere. */
enum {
    NEAR_LEVELS = 10,         /* Deeper levels of the hierarchy all score 0. */
    NEAR_TOP_PER_LEVEL = 8,   /* Pins are at the top. */
    NEAR_SAME_SCOPE = 70,     /* Once one pin is known, the others are in its scope, */
    NEAR_OTHER_PER_LEVEL = 2, /* or else near the top, */
    NEAR_PER_LETTER = 2,      /* and their names start or end like its name. */
    NEAR_MAX_LETTERS = 8      /* More letters must not outweigh the scope. */
};

/* Which nets of a very large dump are scanned. Here the lowest sum with the depth comes first. */
enum {
    SCAN_UNNAMED_AT_TOP = 2,   /* Pins may have any name, so these rank two levels down. */
    SCAN_UNNAMED_INSIDE = 1000 /* These come after all others. */
};

/* Which kind of link the dump has. A serial link adds its enum pnl_link_kind, and so wins a tie. */
enum {
    LINK_FOUND = 21,     /* Its pins behave like the link. */
    LINK_AMBIGUOUS = 20, /* Asking the user is better than trusting names alone. */
    LINK_BY_NAME = 10,   /* Its pins have the right names, but no traffic. */
    LINK_UNPROVEN = 5,   /* Serial traffic on unnamed pins may be any serial port. */
    LINK_EXPECTED = 15   /* With this, the panel's link beats any other even by name alone. */
};

/* Which bits are tried as the HS or DE of a parallel link. Adds to the name score. */
enum {
    SEED_PER_LEVEL = -40, /* The list is short, and pins are at the top. */
    SEED_LIKE_HS = 50,    /* A short, regular pulse. */
    SEED_NOT_STROBE = 20, /* A very short pulse is more often a counter's carry. */
    SEED_LIKE_DE = 40     /* A long, regular pulse that pauses between frames. */
};

/* DE, HS or VS beside a seed. Adds to the name score. */
enum {
    CONTROL_TIMING = 200,      /* It has the timing of its role. */
    CONTROL_NAMED = 500,       /* More than any timing: a named pin is judged, dead or alive. */
    CONTROL_NAMED_INPUT = 100, /* In its place, for a name such as "vs_in". */
    CONTROL_SAME_PREFIX = 300, /* "vga_vs" goes with "vga_hs", whatever it does. */
    CONTROL_SAME_BUS = 100,    /* Syncs that are bits of a bus share that bus. */
    CONTROL_SAME_SCOPE = 40,   /* Matters for an analyser, whose probes are in any scope. */
    HS_STROBE = -50,           /* A very short pulse is more often a counter's carry. */
    VS_PER_LINE = -1,          /* Vertical blanking is longer than the sync in it. */
    VS_MAX_LINES = 16,         /* Longer pulses score alike. */
    VS_ONE_LINE = -20,         /* Below all those: it may be a counter's last line. */
    DE_WHOLE_LINE = 50,        /* Times its share of the line: a sprite's window is shorter. */
    DE_ACTIVE_HIGH = 10,       /* The usual polarity, for a DE that has no name. */
    DE_LIKE_SAME_PREFIX = 100, /* "vga_active" beside "vga_hs". */
    DE_COVERS_COLOURS = 20,    /* No colour is lit outside it. */
    DE_STANDS_APART = 80,      /* More than the last two: a flat colour has copies, and DE none. */
    DE_UNTIMED = 1             /* Named like DE, in a dump too short to time it. */
};

/* A colour pin or bus. Adds to the name score and the proximity. */
enum {
    COLOUR_GIVEN = 1000,      /* The whole score of one that the user named. */
    COLOUR_SAME_PREFIX = 300, /* More than all the rest, so a score above it means just this. */
    COLOUR_INPUT_NAME = -40,  /* Pixels on their way into the design. */
    COLOUR_ACTIVE = 30,       /* It changes. */
    COLOUR_BLANKED = 20,      /* It is 0 in the blanking. */
    COLOUR_VECTOR = 10,       /* A single bit called "r" or "b" is often something else. */
    COLOUR_VAGUE_BUS = -20,   /* "data" says less than "rgb". */
    /* The weakest of separate R, G and B against one bus: */
    COLOURS_SEPARATE = 20,    /* Three names that agree say more than one. */
    COLOURS_OWN_PREFIX = -150 /* Unless their prefix is not that of the syncs. */
};

/* One candidate for the parallel link against another. */
enum {
    VIDEO_PER_LEVEL = -2000,       /* More than all the gains: the outermost video is the pins. */
    VIDEO_OUTPUT_NAME = 400,       /* A design that converts video has it both as output */
    VIDEO_INPUT_NAME = -400,       /* and as input. */
    VIDEO_ACTIVE = 300,            /* Its seed pulses. */
    VIDEO_IDLE_NOT_OUTPUT = -300,  /* An idle net matters only if it is an output pin. */
    VIDEO_STROBE_HS = -200,        /* A very short pulse is more often a counter's carry. */
    VIDEO_PER_NAMED_CONTROL = 120, /* Names are rarely there by chance. */
    VIDEO_NAMED_SEED = 100,        /* The rest was found from the seed. */
    VIDEO_PANEL_MODE = 100,        /* Its totals are the panel's. If that decides, the run warns. */
    VIDEO_PER_CONTROL = 60,        /* The more of DE, HS and VS, the more there is to judge. */
    VIDEO_COLOURS = 40,            /* Likewise. */
    VIDEO_NAMED_COLOURS = 40,      /* Their order is not a guess. */
    VIDEO_COLOURS_OFF_BUS = -30,   /* A connector that has the syncs has the colours too. */
    VIDEO_HS_SEED = 1              /* Breaks the tie where HS and DE lead to the same pins. */
};

/* Any clock that is not a serial link's clock lane. These only break ties. */
enum {
    CLOCK_LEVELS = 16,    /* Each level down costs 1, modulo this. */
    CLOCK_MINUS_WIRE = -4 /* The inverse of a clock fits as well as the clock. */
};

/* The clock of a parallel link: a clock pin, else a clock that fits, else a broken one. */
enum {
    PIXEL_CLOCK_PIN = 6000,            /* Above any other, since the panel gets it even if wrong. */
    PIXEL_CLOCK_PIN_PER_CLAIM = 1000,  /* Times its enum claim: more than the next two. */
    PIXEL_CLOCK_PIN_ACTIVE = 500,      /* Of two equal claims, the one that runs. */
    PIXEL_CLOCK_PIN_PER_FIT = 100,     /* Times its enum fit. */
    PIXEL_CLOCK_FITS = 2000,           /* The syncs change with it. Keeps the sum above 0. */
    PIXEL_CLOCK_MODE = 1400,           /* More than the best fit: its rate gives a known mode. */
    PIXEL_CLOCK_DIVIDED_MODE = 700,    /* A fraction of its rate does. */
    PIXEL_CLOCK_UNNAMED_STROBE = -400, /* An enable is periodic too. */
    PIXEL_CLOCK_PER_FIT = 300,         /* Times its enum fit. */
    PIXEL_CLOCK_PIXEL_NAME = 200,      /* "pclk" says more */
    PIXEL_CLOCK_NAME = 100,            /* than "clk". */
    PIXEL_CLOCK_SOURCE_SCOPE = 60,     /* The module that makes the syncs runs on it. */
    PIXEL_CLOCK_SAME_SCOPE = 20,       /* It is beside the pins. */
    PIXEL_CLOCK_INPUT = -2,            /* Of two copies, the one that leaves the design. */
    PIXEL_CLOCK_BROKEN = 1, /* Fits nothing, but is worth reporting if there is no other. */
    /* Once the rate is chosen, among the clocks of that rate: */
    PIXEL_CLOCK_COPY_SAME_SCOPE = 400, /* The panel gets the copy beside the pins, */
    PIXEL_CLOCK_COPY_SAME_BUS = 400    /* or in their bus. */
};

/* The enable of a clock that is faster than the pixels. Adds to the proximity. */
enum {
    ENABLE_FITS_COLOURS = 400, /* The colours change only with it: more than any name. */
    ENABLE_NAMED = 200,        /* "ce", "strobe" */
    ENABLE_PIXEL_NAME = 100,   /* "pix_ce" */
    ENABLE_PER_CLOCK = -1      /* Of two that fit, the faster one loses no pixel. */
};

/* The clock of LVDS words, TMDS words or eDP symbols: finder_clock(). */
enum {
    WORD_CLOCK_BASE = 1,        /* Above 0. */
    WORD_CLOCK_FITS = 1000,     /* The words change with it: more than all the rest. */
    WORD_CLOCK_SAME_RATE = 300, /* A multiple of the clock fits too, but no word is that short. */
    WORD_CLOCK_LINK_NAME = 200, /* "link_clk" says more */
    WORD_CLOCK_NAME = 100,      /* than "clk". */
    WORD_CLOCK_ACTIVE = 50,     /* Of two that do not fit, the one that runs. */
    WORD_CLOCK_SAME_SCOPE = 20  /* It is beside the words. */
};

/* The data lanes of serial LVDS. Adds to the proximity. */
enum {
    LVDS_SERIAL = 3000,      /* They change at sevenths of a clock: more than all the rest. */
    LVDS_PER_LEVEL = -100,   /* The pins lie outside the serializer. */
    LVDS_MAX_LEVELS = 16,    /* Keeps serial lanes ahead at any depth. */
    LVDS_COUNTER_NAME = -60, /* A serializer's state changes at sevenths too. */
    LVDS_MINUS_WIRES = -50,  /* They carry the inverse. */
    LVDS_LINK_NAME = 40,     /* "lvds" */
    LVDS_LANE_NAME = 30,     /* That, or "lane", "tx" and the like. */
    LVDS_DUAL_IN_ONE = -20,  /* Six bits or more are less often lanes. */
    LVDS_OUTPUT_NAME = 6     /* Of two copies, the one that leaves the design. */
};

/* The clock lane of serial LVDS. Adds to the proximity. */
enum {
    LVDS_CLOCK_BASE = 300,          /* Keeps a lone - wire above 0. */
    LVDS_CLOCK_CLAIMED = 350,       /* More than duty and fit: the clock lane may be the fault. */
    LVDS_CLOCK_IDLE_OUTSIDE = 900,  /* More than all the rest: the pin is not connected. */
    LVDS_CLOCK_MINUS_WIRE = -290,   /* Beside + lanes. */
    LVDS_CLOCK_DUTY = 200,          /* High for four sevenths, as no ordinary clock is. */
    LVDS_CLOCK_FITS = 100,          /* The lanes change at sevenths of it. */
    LVDS_CLOCK_LINK_NAME = 60,      /* "lvds" */
    LVDS_CLOCK_INTERNAL_NAME = -40, /* "pix_clk" has the same rate, but is not a lane. */
    LVDS_CLOCK_SCALAR = 10 /* A bit of a vector may be a data lane with a steady pattern. */
};

/* The clock pin beside serial lanes, where only a clock inside fits them. */
enum {
    OUTER_CLOCK_IDLE = 2,      /* A bench's own clock runs. */
    OUTER_CLOCK_LIKE_LANES = 1 /* "hdmi_clk" beside "hdmi_d", at the wrong rate. */
};

/* LVDS as 7-bit words. Adds to the proximity. */
enum {
    LVDS_WORDS_PER_EVIDENCE = 200, /* Times enum evidence: one step equals both names. */
    LVDS_WORDS_LANE_NAME = 100,    /* "lvds", "lane", "tx" and the like. */
    LVDS_WORDS_LINK_NAME = 100     /* "lvds" in the name or the scope. */
};

/* The lanes of TMDS. Adds to the proximity. */
enum {
    TMDS_TRAFFIC = 1000,    /* Two lanes or more carry TMDS: more than all the rest. */
    TMDS_SERIAL = 200,      /* Serial wires are nearer the pins than words. */
    TMDS_MINUS_WIRES = -50, /* They carry the inverse. */
    TMDS_LINK_NAME = 20,    /* "tmds" */
    TMDS_PORT_NAME = 20,    /* That, or "hdmi", which parallel pins are called too. */
    TMDS_OUTPUT_NAME = 6    /* Of two copies, the one that leaves the design. */
};

/* The clock lane of serial TMDS. Adds to the proximity. A pin that is named like the lanes may be
 * the fault, but many designs call their bit clock "tmds_clk". So such a name beats a clock that
 * fits only if the pin is also idle, or half of a pair. */
enum {
    TMDS_CLOCK_IN_BUS = 10000,    /* The fourth wire beside three lanes beats any other. */
    TMDS_CLOCK_BASE = 100,        /* Keeps a lone - wire above 0. */
    TMDS_CLOCK_FITS = 400,        /* The lanes change at tenths of it. */
    TMDS_CLOCK_LIKE_LANES = 200,  /* With this name, the next three apply. */
    TMDS_CLOCK_PAIRED = 300,      /* It and the lanes are all + wires. */
    TMDS_CLOCK_IDLE = 300,        /* It does not run. */
    TMDS_CLOCK_MINUS_WIRE = -350, /* Below an inner clock that fits as well. */
    TMDS_CLOCK_SCALAR = 10        /* A bit of a vector is more often a counter's. */
};

/* The first lane of eDP, and its K flags. Adds to the proximity. */
enum {
    EDP_BASE = 1,       /* Above 0. */
    EDP_BUSY = 1000,    /* More than all the rest, so a score above it means just this. */
    EDP_LANE_NAME = 30, /* "edp", "lane", "symbol" and the like. */
    EDP_LINK_NAME = 30, /* "edp" or "dp" */
    EDP_CODED = 6,      /* 10-bit codes are nearer the pins than bytes, but by less than a level. */
    EDP_OUTPUT_NAME = 5 /* Of two copies, the one that leaves the design. */
};

/* Supplies and other slow pins. Adds to the name score and the proximity. */
enum { POWER_VOLTAGE = 40 /* A voltage says more than the enable that switches it. */ };

/* The distance of a mode from the measured timing. Here the lowest wins. Counts weigh more than
 * rates, which a testbench often gets wrong. */
static const struct {
    double totals;     /* Times the log ratio of the pixels in a line, and the lines in a frame. */
    double shares;     /* Times the error in the share of a line that HS takes, and DE. */
    double rate;       /* Times the log ratio of the line rate, */
    double most_rate;  /* up to this ratio, since a testbench may use any clock. */
    double sync_lines; /* VS has another length. */
    double polarity;   /* For each sync. Designs often ignore it. */
    double cvt;        /* A computed mode is less likely than a listed one. */
} mode_weights = {.totals = 20,
                  .shares = 10,
                  .rate = 0.25,
                  .most_rate = 0.3,
                  .sync_lines = 0.02,
                  .polarity = 0.005,
                  .cvt = 0.02};
