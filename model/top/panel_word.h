/* panel_word.h: the value of panel_i of the RTL's tops, field by field. Twin of panel_word.svh. */
#pragma once
#include "power/control_core.h"
#include "stream/stream.h"

#define PNL_PANEL_WORD_BITS 1024

struct pnl_panel_word {
    unsigned count;
    struct pnl_panel_field {
        const char *name;
        unsigned width;
        uint32_t value;
    } fields[64]; /* From the top bit down. */
};

/* eDP options that are in neither the signal nor the control settings. Zero is the default. */
struct pnl_panel_choices {
    int64_t spread_ppm;             /* Of the link clock, if the panel supports it. */
    bool fixed_framing, fixed_seed; /* Sent even to a panel that does not support them. */
};

/* The control settings are those for a clock of 8 MHz. */
struct pnl_panel_word pnl_panel_word_of(const struct pnl_signal *signal,
                                        const struct pnl_control_settings *control,
                                        struct pnl_panel_choices choices);

/* The lowest 32 bits go first. */
void pnl_panel_word_pack(const struct pnl_panel_word *word,
                         uint32_t bits[PNL_PANEL_WORD_BITS / 32]);
