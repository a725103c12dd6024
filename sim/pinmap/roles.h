/* roles.h: which of a dump's signals is which pin. */
#pragma once
#include "formats/dump/signals.h"

/* In the order of role_names(). */
enum role {
    ROLE_CLK,
    ROLE_DE,
    ROLE_HS,
    ROLE_VS,
    ROLE_R,
    ROLE_G,
    ROLE_B,
    ROLE_RGB,
    ROLE_CE,
    ROLE_D0,
    ROLE_D0B = ROLE_D0 + 5,
    ROLE_CLKB = ROLE_D0B + 5,
    ROLE_LANE0,
    ROLE_K0 = ROLE_LANE0 + 4,
    ROLE_VDD = ROLE_K0 + 4,
    ROLE_VLED,
    ROLE_PWM,
    ROLE_LED_EN,
    ROLE_HPD,
    ROLE_AUX,
    ROLE_VIDEO,
    ROLE_SCL,
    ROLE_SDA,
    ROLE_AUX_IN, /* The replies, where they have a wire of their own. */
    ROLE_COUNT
};

enum { WIDEST_COLOUR = 16 };

/* A pin is one tap, or several side by side with the lowest bits first. */
struct pin_taps {
    unsigned count, width;
    struct tap taps[32];
};

/* Zero has no pins. */
struct roles {
    struct pin_taps pins[ROLE_COUNT];
    uint64_t absent; /* Bit n: the user says that there is no pin with that role. */
    bool enable_low; /* The user says that CE is active low. */
};

/* Where red (0), green or blue lies in a bus of all three: equal parts, or 5-6-5, or 3-3-2. */
struct colour_field {
    unsigned low, width;
};
struct colour_field colour_field_of(unsigned bus_width, int colour);

/* NULL-terminated. */
const char *const *role_names(void);

static inline bool roles_have(const struct roles *roles, int role)
{
    return roles->pins[role].count > 0;
}

/* Whether a finder should look for it. */
static inline bool roles_want(const struct roles *roles, int role)
{
    return !roles_have(roles, role) && !(roles->absent >> role & 1);
}

/* Adds bits above those that the role has. */
void roles_add(struct roles *roles, int role, struct tap tap);

/* How many roles from `first` on are filled, without a gap. */
unsigned roles_run(const struct roles *roles, int first, unsigned most);

/* The pin's NAME as --signal takes it. Free it with free(). */
char *roles_pin_name(const struct pin_taps *pin);
