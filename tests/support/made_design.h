/* made_design.h: a parallel video design in the many shapes that people give it, as a dump. */
#pragma once
#include "commands/dump_run/dump_run.h"
#include "testing.h"

enum made_naming { NAMED_PLAINLY, NAMED_VGA, NAMED_LCD, NAMED_PORTS, NAMED_NOT, NAMINGS };

enum made_packing {
    PACKED_NOT,
    PACKED_COLOURS, /* One bus of red, green and blue. */
    PACKED_SINGLY,  /* Each colour bit on its own. */
    PACKED_ALL,     /* Syncs and colours in one bus. */
    PACKED_TINY,    /* Tiny Tapeout's uo_out: two bits a colour, and no DE. */
    PACKINGS
};

enum made_clocking {
    CLOCKED_BY_PIN,
    CLOCKED_INVERTED,
    CLOCKED_WITH_ENABLE, /* At four times the pixel rate. */
    CLOCKED_FAST,        /* The same, with no enable to be seen. */
    CLOCKED_NOT,
    CLOCKED_GATING_DE,
    CLOCKED_DDR, /* Needs PACKED_COLOURS and an even number of bits. */
    CLOCKED_ON_CHIP,
    CLOCKED_BY_ANALYSER,
    CLOCKED_BY_ANALYSER_ALONE,
    CLOCKINGS
};

/* Zero, with a mode, a picture and its bits, is the plainest design. */
struct made_design {
    struct pnl_mode mode;
    const struct pnl_picture *picture; /* At 10 bits. */
    unsigned bits[3];
    enum made_naming naming;
    enum made_packing packing;
    enum made_clocking clocking;
    double samples_per_pixel; /* Of an analyser. */
    bool no_de, no_video;
    bool has_system_clock; /* The clock is not named as a pin. */
    unsigned wrappers;     /* Empty scopes around it. */
    bool has_inside;     /* The same nets, plainly named and a clock earlier, in an inner scope. */
    unsigned decoys;     /* Counters, timers, serial ports and noise, beside the pins and inside. */
    unsigned dead_roles; /* Bit n: the pin with that role is stuck low. */
    int colour_delay;    /* In pixels. */
    int64_t first_pixel; /* Of the frame, where the dump begins. */
    int64_t pixels;      /* The dump's length; 0 for a little over three frames. */
    uint64_t seed;
};

struct made_result {
    bool ok;
    struct pnl_error error;
    bool no_video;
    struct pnl_verdict verdict; /* What it points to is gone. */
    char signals[2000];         /* As "clk=tb.pclk de=tb.de ". */
    char stated[3000];          /* The options that state all that was guessed. */
};

/* Finds and judges its pins. `panel` may be NULL, and `words` are options. The result lasts until
 * the next call. */
const struct made_result *made_design_check(const struct made_design *design,
                                            const struct pnl_mode *panel, bool expect_picture,
                                            const char *words);
