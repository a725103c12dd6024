/* word.h: one clock's worth of a parallel or LVDS link, before it is decoded. */
#pragma once
#include <stdint.h>

/* LVDS: each link's word, as in map.h. Parallel: a decoded pixel in bits[0]. */
struct pnl_word {
    int64_t time_ps;
    uint64_t bits[2];
};

/* The top of bits[0] carries flags. On LVDS, that of bits[1] has the details of unknown.h. */
#define PNL_WORD_UNKNOWN_SHIFT 48 /* 14 bits: the pins that were x or z. */
#define PNL_WORD_BAD_CLOCK (1ULL << 62)
#define PNL_WORD_JUMP (1ULL << 46) /* The clock lane's period changed by half a bit or more. */
#define PNL_WORD_LOWEST_FLAG PNL_WORD_JUMP
#define PNL_WORD_RUNT (1ULL << 47) /* A marker: the clock had a runt of bits[1] ps. */
#define PNL_WORD_PAUSE                                                                             \
    (1ULL << 63) /* A marker: samples stop here, and bits[1] is the pnl_stop_kind. */
