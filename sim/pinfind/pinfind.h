/* pinfind.h: from a dump's signals to a pin map. */
#pragma once
#include "formats/dump/dump.h"
#include "pinmap/pin_map.h"
#include "testbed/request.h"

/* What the user says of the pins. */
struct pin_hints {
    const struct pnl_texts *signals; /* Each is ROLE=NAME. */
    struct pnl_number edge, clocks_per_pixel;
    bool colours_are_traced; /* A trial run, and not the user, put r, g and b in `signals`. */
};

static inline struct pin_hints pin_hints_of(const struct pnl_options *options)
{
    return (struct pin_hints){.signals = &options->signals,
                              .edge = options->edge,
                              .clocks_per_pixel = options->clocks_per_pixel};
}

/* Reads as much of the dump as it needs, and rewinds it unless the map is empty. */
bool pins_find(struct pin_map *pin_map, struct dump *dump, const struct pnl_request *request,
               const struct pin_hints *hints, struct pnl_error *error);
