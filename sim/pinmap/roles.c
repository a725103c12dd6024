#include "roles.h"

#include <stdlib.h>

#include "support/process.h"

const char *const *role_names(void)
{
    static const char *const names[ROLE_COUNT + 1] = {
        "clk",   "de",     "hs",    "vs",    "r",     "g",   "b",   "rgb",   "ce",  "d0",
        "d1",    "d2",     "d3",    "d4",    "d0b",   "d1b", "d2b", "d3b",   "d4b", "clkb",
        "lane0", "lane1",  "lane2", "lane3", "k0",    "k1",  "k2",  "k3",    "vdd", "vled",
        "pwm",   "led_en", "hpd",   "aux",   "video", "scl", "sda", "aux_in"};
    return names;
}

struct colour_field colour_field_of(unsigned bus_width, int colour)
{
    const unsigned blue = bus_width / 3, green = (bus_width + 2) / 3;
    return colour == 2   ? (struct colour_field){0, blue}
           : colour == 1 ? (struct colour_field){blue, green}
                         : (struct colour_field){blue + green, bus_width - blue - green};
}

void roles_add(struct roles *roles, int role, struct tap tap)
{
    struct pin_taps *pin = &roles->pins[role];
    if (pin->count < PNL_COUNT(pin->taps)) {
        pin->taps[pin->count++] = tap;
        pin->width += tap.width;
    }
}

unsigned roles_run(const struct roles *roles, int first, unsigned most)
{
    unsigned count = 0;
    while (count < most && roles_have(roles, first + (int)count))
        count++;
    return count;
}

char *roles_pin_name(const struct pin_taps *pin)
{
    char *list = tap_name(pin->taps[pin->count - 1]);
    for (unsigned i = pin->count - 1; i--;) {
        char *name = tap_name(pin->taps[i]), *longer = must_format("%s,%s", list, name);
        free(name);
        free(list);
        list = longer;
    }
    return list;
}
