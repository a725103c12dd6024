/* codes.h: what each 10-bit TMDS word means. Bit 0 is first on the wire. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum {
    PNL_TMDS_LANES = 3,
    PNL_TMDS_MASK = 0x3ff,
    /* HDMI's guard bands. Before video, lanes 0 and 2 send the first and lane 1 the second. Around
     * a data island, lanes 1 and 2 send the second. */
    PNL_TMDS_GUARD_A = 0x2cc,
    PNL_TMDS_GUARD_B = 0x133,
    PNL_TMDS_PREAMBLE = 8, /* Control words that announce a guard band. */
};

/* One pixel clock, before or after the lanes are aligned. */
struct pnl_tmds_words {
    int64_t time_ps;
    uint16_t lanes[PNL_TMDS_LANES];
    uint16_t unknown; /* Bit n: lane n had an x or a z. */
};

/* The two control bits of a control word, HS or CTL0 or CTL2 in bit 0; -1 for any other word. */
static inline int pnl_tmds_control(unsigned word)
{
    return word == 0x354 ? 0 : word == 0x0ab ? 1 : word == 0x154 ? 2 : word == 0x2ab ? 3 : -1;
}

/* The four bits of a data island's word, or -1. */
int pnl_tmds_island_bits(unsigned word);

/* The byte that a receiver makes of any word. */
static inline unsigned pnl_tmds_byte(unsigned word)
{
    const unsigned chain = word & 0x200 ? ~word : word;
    return (chain ^ chain << 1 ^ (word & 0x100 ? 0 : 0xfe)) & 0xff;
}

/* Built once per receiver, so that a pixel costs one look-up. */
struct pnl_tmds_codes {
    struct pnl_tmds_code {
        bool is_pixel;        /* One of the 460 words that encode a byte. */
        int8_t disparity;     /* Ones minus zeros. */
        uint8_t allowed_when; /* Bit 0, 1, 2: it may follow a disparity below, at, above zero. */
    } of[PNL_TMDS_MASK + 1];
};

void pnl_tmds_codes_init(struct pnl_tmds_codes *codes);

/* Whether an encoder that has sent this running disparity would pick this form of the word. */
static inline bool pnl_tmds_balances(struct pnl_tmds_code code, int disparity)
{
    return code.allowed_when >> (1 + (disparity > 0) - (disparity < 0)) & 1;
}

/* As "lanes 0 and 2", where bit n is lane n. */
const char *pnl_tmds_lane_list(unsigned lanes);
