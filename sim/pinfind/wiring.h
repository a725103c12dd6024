/* wiring.h: which of a dump's signals are the pins, and how to sample them. */
#pragma once
#include "formats/dump/dump.h"
#include "roles.h"
#include "sampling.h"
#include "testbed/request.h"

/* What the user says of the pins. */
struct pin_hints {
    const struct pnl_texts *signals; /* Each is ROLE=NAME. */
    struct pnl_number edge;
};

struct wiring {
    bool has_link;
    enum pnl_link_kind kind;
    struct roles roles;
    struct tap inner[ROLE_VDD]; /* For a pin that had not moved: what should drive it. */
    struct tap minus[ROLE_VDD]; /* The other wire of a pair. */
    struct sampling sampling;
    struct pnl_findings findings; /* What was assumed. */
    bool unproven;        /* No names bear it out, so it is a link only if lines come out of it. */
    bool judges_inside;   /* Nets inside the design stand in for pins that could not be told. */
    bool link_in_windows; /* The dump shows its link only now and then, so that is left out. */
    char candidates[440]; /* What else the dump has. */
    bool no_video;        /* Why the search failed: nothing behaves like a link. */
};

/* Reads as much of the dump's start as it takes, and leaves it ready for the last pass. */
bool wiring_find(struct wiring *wiring, struct dump *dump, const struct pnl_request *request,
                 const struct pin_hints *hints, struct pnl_error *error);

/* Sets `no_video` and the error that goes with it, after `reason`. Returns false. */
bool wiring_refuse(struct wiring *wiring, const struct dump *dump, const char *reason,
                   struct pnl_error *error);

/* Whether there is a supply or an LED enable. A lone PWM is no power sequence. */
static inline bool wiring_has_power(const struct wiring *wiring)
{
    return roles_have(&wiring->roles, ROLE_VDD) || roles_have(&wiring->roles, ROLE_VLED) ||
           roles_have(&wiring->roles, ROLE_LED_EN);
}
