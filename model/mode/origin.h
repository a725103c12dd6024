/* origin.h: whether a value in a description is stated, derived or guessed. */
#pragma once
#include <stdint.h>

enum pnl_origin {
    PNL_STATED,  /* The description gives it, in whatever notation. */
    PNL_DERIVED, /* It follows from others, or from a default of the format. */
    PNL_GUESSED
};

/* Bit n describes value n. Zero means that all are stated. */
struct pnl_origins {
    uint32_t derived, guessed;
};

static inline enum pnl_origin pnl_origin_of(struct pnl_origins origins, unsigned value)
{
    return origins.guessed >> value & 1   ? PNL_GUESSED
           : origins.derived >> value & 1 ? PNL_DERIVED
                                          : PNL_STATED;
}

static inline void pnl_origin_set(struct pnl_origins *origins, unsigned value,
                                  enum pnl_origin origin)
{
    const uint32_t bit = 1U << value;
    origins->derived = (origins->derived & ~bit) | (origin == PNL_DERIVED ? bit : 0);
    origins->guessed = (origins->guessed & ~bit) | (origin == PNL_GUESSED ? bit : 0);
}

static inline const char *pnl_origin_name(enum pnl_origin origin)
{
    return origin == PNL_STATED ? "stated" : origin == PNL_DERIVED ? "derived" : "guessed";
}
