/* wiring.h: which of a dump's signals are the pins, and how to sample them. */
#pragma once
#include "dump/dump.h"
#include "roles.h"
#include "testbed/request.h"

/* In the order of the values of --edge. */
enum edge { EDGE_RISING, EDGE_FALLING };

/* What the user says of the pins. */
struct pin_hints {
    const struct pnl_texts *signals; /* Each is ROLE=NAME. */
    struct pnl_number edge;
};

/* When a panel would take the pins of a clocked link. */
struct sampling {
    enum edge edge;
    double grid_ps; /* With no clock pin, the period of the samples; else 0. */
};

struct wiring {
    bool has_link;
    enum pnl_link_kind kind;
    struct roles roles;
    struct sampling sampling;
    struct pnl_findings findings; /* What was assumed. */
    bool no_video;                /* Why the search failed: nothing behaves like a link. */
};

/* Reads as much of the dump's start as it takes, and leaves it ready for the last pass. */
bool wiring_find(struct wiring *wiring, struct dump *dump, const struct pnl_request *request,
                 const struct pin_hints *hints, struct pnl_error *error);

/* Whether there is a supply or an LED enable. A lone PWM is no power sequence. */
static inline bool wiring_has_power(const struct wiring *wiring)
{
    return roles_have(&wiring->roles, ROLE_VDD) || roles_have(&wiring->roles, ROLE_VLED) ||
           roles_have(&wiring->roles, ROLE_LED_EN);
}
